import type { Format } from '../parse/registry-tables.js';
import type { Api } from '../select/api.js';
import type { Context } from './context.js';
import type { Module } from './module.js';

const ASPECT_OF_COMPONENT = new Map([
  ['D', 'DEPTH'],
  ['S', 'STENCIL'],
]);

/** `formatInfo`, for a package that has `VkFormat`. runtime/values/format-table.ts reads its rows. */
export function emitFormats({ api, render }: Context): Module[] {
  if (!api.types.has('VkFormat')) return [];
  const rows = [...api.formats.values()].map((format) => rowOf(api.whole ?? api, format));
  return [{ path: 'generated/formats.ts', body: render('formats', { rows }) }];
}

function rowOf({ values }: Api, format: Format): string {
  const valueOf = (name: string) => Number(values.get(name)?.value ?? 0);
  const aspectOf = (name: string) => valueOf(`VK_IMAGE_ASPECT_${name}_BIT`);
  const aspects = format.components
    .map(({ name }) => aspectOf(ASPECT_OF_COMPONENT.get(name) ?? 'COLOR'))
    .reduce((mask, bit) => mask | bit, 0);
  const components = format.components.map(({ name, bits, numericFormat, planeIndex }) =>
    joined(':', [name, bits === 'compressed' ? '' : bits, numericFormat, planeIndex]),
  );
  const planes = (format.planes ?? []).map(({ index, compatible, widthDivisor, heightDivisor }) =>
    joined(':', [aspectOf(`PLANE_${index}`), valueOf(compatible), widthDivisor, heightDivisor]),
  );
  return joined('|', [
    format.name,
    valueOf(format.name),
    format.class,
    format.blockSize,
    format.blockExtent.join('x'),
    aspects,
    components.join(' '),
    format.packed,
    format.compressed,
    format.spirvImageFormat,
    format.chroma,
    planes.join(' '),
  ]);
}

/** Empty cells at the end are left out. */
function joined(separator: string, cells: readonly (string | number | undefined)[]): string {
  const last = cells.findLastIndex((cell) => cell !== undefined && cell !== '');
  return cells.slice(0, last + 1).join(separator);
}
