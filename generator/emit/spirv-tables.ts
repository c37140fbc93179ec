import type { SpirvEnable, SpirvEntry } from '../parse/registry-tables.js';
import type { Api } from '../select/api.js';
import type { Context } from './context.js';
import type { Module } from './module.js';

/** What lets a shader declare each SPIR-V capability and extension. `vkts` does not import it. */
export function emitSpirvTables({ api, render }: Context): Module {
  const whole = api.whole ?? api;
  const rowsOf = (entries: ReadonlyMap<string, SpirvEntry>) =>
    [...entries.values()].flatMap(({ name, enables }) => {
      const cells = enables.map((enable) => cellOf(api, enable));
      return cells.includes(undefined) ? [] : { name, enables: [...new Set(cells)].join(' ') };
    });
  const view = {
    capabilities: rowsOf(whole.spirvCapabilities),
    extensions: rowsOf(whole.spirvExtensions),
  };
  return { path: 'generated/spirv-tables.ts', body: render('spirv-tables', view) };
}

/** Nothing if the package lacks the struct, and so could not tell that it is satisfied. */
function cellOf(api: Api, enable: SpirvEnable): string | undefined {
  if ('name' in enable) return enable.name;
  if (!api.types.has(enable.struct)) return undefined;
  if (enable.kind === 'feature') return enable.member;
  return `${enable.struct}.${enable.member}.${enable.value}`;
}
