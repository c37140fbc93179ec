import type { Tables } from '../parse/registry.js';
import { respellTables, type Vocabulary } from '../parse/respell.js';
import type { SpirvEnable } from '../parse/registry-tables.js';
import type { Api, ApiTables } from './api.js';

export function resolveTables(registry: Tables, names: Vocabulary): ApiTables {
  const tables = respellTables(registry, names);
  return {
    formats: byName(tables.formats),
    spirvExtensions: byName(tables.spirvExtensions),
    spirvCapabilities: byName(tables.spirvCapabilities),
    syncStages: byName(tables.syncStages),
    syncAccesses: byName(tables.syncAccesses),
    syncPipelines: byName(tables.syncPipelines),
  };
}

/**
 * Keeps the entries that are about what a selection has. Each stays whole, as an entry with fewer
 * names in it would forbid what the API allows.
 */
export function narrowTables(api: Api): ApiTables {
  const hasValue = ({ name }: { readonly name: string }) => api.values.has(name);
  const hasOwner = (enable: SpirvEnable) =>
    [api.versions, api.extensions, api.types].some((table) => table.has(ownerOf(enable)));
  return {
    formats: filtered(api.formats, hasValue),
    spirvExtensions: filtered(api.spirvExtensions, ({ enables }) => enables.some(hasOwner)),
    spirvCapabilities: filtered(api.spirvCapabilities, ({ enables }) => enables.some(hasOwner)),
    syncStages: filtered(api.syncStages, hasValue),
    syncAccesses: filtered(api.syncAccesses, hasValue),
    syncPipelines: filtered(api.syncPipelines, ({ stages }) => stages.some(hasValue)),
  };
}

/** The version, the extension or the struct that an enable names. */
export function ownerOf(enable: SpirvEnable): string {
  return 'name' in enable ? enable.name : enable.struct;
}

/** One way to enable one SPIR-V extension or capability. */
export interface SpirvUse {
  readonly kind: 'extension' | 'capability';
  readonly name: string;
  readonly enable: SpirvEnable;
}

/** The SPIR-V tables turned round: what each version, extension and struct enables. */
export function spirvByOwner(api: ApiTables): ReadonlyMap<string, readonly SpirvUse[]> {
  const uses = new Map<string, SpirvUse[]>();
  const tables = { extension: api.spirvExtensions, capability: api.spirvCapabilities };
  for (const kind of ['extension', 'capability'] as const) {
    for (const { name, enables } of tables[kind].values()) {
      for (const enable of enables) {
        const owner = ownerOf(enable);
        uses.set(owner, [...(uses.get(owner) ?? []), { kind, name, enable }]);
      }
    }
  }
  return uses;
}

function byName<T extends { readonly name: string }>(entries: readonly T[] = []): Map<string, T> {
  return new Map(entries.map((entry) => [entry.name, entry]));
}

function filtered<T>(table: ReadonlyMap<string, T>, isKept: (entry: T) => boolean): Map<string, T> {
  return new Map([...table].filter(([, entry]) => isKept(entry)));
}
