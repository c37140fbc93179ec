import { componentText, countText, dependsText, enableText, planeText } from '../notation.js';
import type { SpirvEntry, SyncBit } from '../parse/registry-tables.js';
import type { Api } from '../select/api.js';
import { spirvByOwner } from '../select/tables.js';
import type { Fact, Page } from './page.js';

export function formatFacts({ formats }: Api, name: string): Fact[] {
  const format = formats.get(name);
  if (!format) return [];
  const { blockSize, blockExtent, texelsPerBlock, packed, planes = [] } = format;
  const texels = `${countText(texelsPerBlock, 'texel')} (${blockExtent.join('×')})`;
  return [
    ['Class', [format.class]],
    ['Block', [countText(blockSize, 'byte'), texels]],
    ['Packed', [packed !== undefined && `into ${packed}-bit words`]],
    ['Compression', [format.compressed]],
    ['Chroma', [format.chroma]],
    ['Components', format.components.map(componentText)],
    ...planes.map((plane): Fact => [`Plane ${plane.index}`, [planeText(plane)]]),
    ['SPIR-V format', [format.spirvImageFormat]],
  ];
}

/** Of a stage or an access, by its name in the 64-bit flags or in the 32-bit ones. */
export function syncFacts(api: Api, name: string): Fact[] {
  const [stages, accesses] = [[...api.syncStages.values()], [...api.syncAccesses.values()]];
  const isIt = (bit: SyncBit) => bit.name === name || bit.legacyName === name;
  const [stage, access] = [stages.find(isIt), accesses.find(isIt)];
  const bit = stage ?? access;
  if (!bit) return [];
  const pipelines = [...api.syncPipelines.values()].filter((pipeline) =>
    pipeline.stages.some((other) => other.name === bit.name),
  );
  return [
    bit.name === name ? ['32-bit name', [bit.legacyName]] : ['64-bit name', [bit.name]],
    stage ? ['Queues', stage.queues ?? ['any']] : ['Stages', access?.stages ?? ['any']],
    ['Equivalent to', bit.equivalent ?? []],
    ['Part of', [...stages, ...accesses].map((b) => b.equivalent?.includes(bit.name) && b.name)],
    ['Accesses', accesses.map((other) => other.stages?.includes(bit.name) && other.name)],
    ['Pipelines', pipelines.map((pipeline) => pipeline.name)],
  ];
}

/** What a version, an extension, a struct or one of its members lets a shader declare. */
export function spirvFacts(api: Api, owner: string, member?: string): Fact[] {
  const uses = (spirvByOwner(api).get(owner) ?? []).filter(
    ({ enable }) => !member || ('member' in enable && enable.member === member),
  );
  const namesOf = (wanted: string) => [
    ...new Set(uses.filter(({ kind }) => kind === wanted).map(({ name }) => name)),
  ];
  return [
    ['SPIR-V extensions', namesOf('extension')],
    ['SPIR-V capabilities', namesOf('capability')],
  ];
}

export function spirvPage(kind: 'extension' | 'capability', { name, enables }: SpirvEntry): Page {
  const conditions = enables.map((enable) => ('name' in enable ? undefined : enable.dependsTree));
  return {
    title: name,
    subtitle: `SPIR-V ${kind}`,
    facts: [],
    tables: [
      {
        heading: 'Enabled by any of',
        rows: enables.map((enable) => [enable.kind, enableText(enable)]),
        remarks: conditions.map((depends) => depends && `with ${dependsText(depends)}`),
      },
    ],
  };
}
