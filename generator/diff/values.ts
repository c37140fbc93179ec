import type { Layout } from '../layout/index.js';
import { valueText } from '../notation.js';
import { sTypeOf, structsOf, type Api, type ApiValue } from '../select/api.js';
import { breakage, note, type Change } from './change.js';
import { compareFamily, differs, entriesOf } from './names.js';
import type { Sides } from './sides.js';

const RELEASE_NUMBER = /^VK_HEADER_VERSION(_COMPLETE)?$/;
const OF_EXTENSION = /_(EXTENSION_NAME|SPEC_VERSION)$/;

/** Enumerants and constants. */
export function compareValues(sides: Sides, only: readonly string[]): Change[] {
  const owners = new Map([sides.before, sides.after].map((side) => [side, sTypeOwners(side.api)]));
  const partOf = (side: Layout, { name, origin }: ApiValue) =>
    OF_EXTENSION.test(name) ? origin.providers[0] : owners.get(side)?.get(name);

  const changes = compareFamily<ApiValue>(sides, {
    comparesAliases: true,
    entries(api) {
      const values = [...api.values.values()].filter(({ name }) => !RELEASE_NUMBER.test(name));
      return entriesOf(
        values.filter(({ aliasOf }) => !aliasOf),
        values.flatMap(({ name, origin, aliasOf }) =>
          aliasOf ? { name, origin, target: aliasOf } : [],
        ),
      );
    },
    kindOf: ({ group }) => (group ? 'enumerant' : 'constant'),
    partOf,
    describe: ({ api }, value) => valueText(api, value) + (value.group ? ` in ${value.group}` : ''),
    compare(_sides, before, after) {
      const [old, next] = [valueText(sides.before.api, before), valueText(sides.after.api, after)];
      // A revision is there to go up.
      const finding = after.name.endsWith('_SPEC_VERSION') ? note : breakage;
      // When a whole enum gives way to another, that is told of the enum.
      const isOrphan = before.group && !sides.after.api.types.has(sides.successor(before.group));
      return [
        before.value !== after.value && finding(`value ${old} → ${next}`),
        !isOrphan && differs('type', typeOf(before, sides.successor), typeOf(after)),
      ];
    },
  });

  // Every package holds all of VkStructureType, but a project uses those of its own structs.
  if (only.length === 0 || only.includes('VkStructureType')) return changes;
  return changes.filter(
    ({ name, partOf }) => !name.startsWith('VK_STRUCTURE_TYPE_') || partOf || only.includes(name),
  );
}

function sTypeOwners(api: Api): Map<string | undefined, string> {
  return new Map(structsOf(api).map((struct) => [sTypeOf(struct), struct.name]));
}

function typeOf(value: ApiValue, rename = (name: string) => name): string {
  if (value.group) return rename(value.group);
  if (value.kind === 'text') return 'string';
  return value.kind === 'integer' && value.width === 64 ? 'bigint' : 'number';
}
