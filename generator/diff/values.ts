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

  return only.length === 0 ? changes : changes.filter(concerns(sides, only));
}

/** Every package holds all of these two enums, but a project uses few of their values. */
const UNIVERSAL = ['VkStructureType', 'VkResult'];

function concerns({ before, after }: Sides, only: readonly string[]): (change: Change) => boolean {
  const apis = [before.api, after.api];
  const used = new Set([
    ...only,
    ...apis.flatMap((api) => [
      ...sTypeOwners(api).keys(),
      ...[...api.commands.values()].flatMap((c) => [c.successCodes, c.errorCodes].flat()),
      ...[...api.versions.values(), ...api.extensions.values()].flatMap((p) => p.requires.values),
    ]),
  ]);
  return ({ name }) =>
    apis.some(({ values }) => {
      const value = values.get(name);
      if (!value) return false;
      const { group = '', aliasOf = name } = value;
      return !UNIVERSAL.includes(group) || [name, aliasOf, group].some((n) => used.has(n));
    });
}

function sTypeOwners(api: Api): Map<string | undefined, string> {
  return new Map(structsOf(api).map((struct) => [sTypeOf(struct), struct.name]));
}

function typeOf(value: ApiValue, rename = (name: string) => name): string {
  if (value.group) return rename(value.group);
  if (value.kind === 'text') return 'string';
  return value.kind === 'integer' && value.width === 64 ? 'bigint' : 'number';
}
