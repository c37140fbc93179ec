import type { Field } from '../parse/registry.js';
import { structsOf, type Api, type ApiStruct } from '../select/api.js';
import type { Context } from './context.js';
import type { Module } from './module.js';

/** The struct that gathers the features or the properties of one core version. */
const VERSION_STRUCT = /^VkPhysicalDeviceVulkan\d+(Features|Properties)$/;

const SECTIONS = [
  ['VkPhysicalDeviceFeatures', 'FeatureStructName', 'featureStructProviders'],
  ['VkPhysicalDeviceProperties', 'PropertyStructName', 'propertyStructProviders'],
  ['VkQueueFamilyProperties', 'QueueFamilyStructName', 'queueFamilyStructProviders'],
] as const;

interface Promotion {
  readonly struct: string;
  readonly core: string;
  readonly members: string;
}

/** What a device profile holds, and when a driver may be asked for it. `vkts` does not import it. */
export function emitDeviceStructs({ api, render }: Context): Module {
  const whole = api.whole ?? api;
  const providersOf = providersIn(whole);
  const families = SECTIONS.map(([base]) =>
    structsOf(whole).filter(
      (struct) => struct.name === base || struct.extends?.includes(`${base}2`),
    ),
  );

  // A device may have a feature through a struct that the selection left out.
  const promoted = families
    .flatMap((structs) => promotionsAmong(whole, structs))
    .filter(({ struct, core }) => api.types.has(struct) || api.types.has(core));
  const related = new Set(promoted.flatMap(({ struct, core }) => [struct, core]));

  const sections = SECTIONS.map(([base, type, table], index) => {
    const names = (families[index] ?? [])
      .map(({ name }) => name)
      .filter((name) => name === base || api.types.has(name) || related.has(name));
    return {
      doc: `\`${base}\`, or a struct that is chained to \`${base}2\`.`,
      type,
      table,
      rows: names.map((name) => ({ name, providers: providersOf(name) })),
      aliases: [...api.typeAliases.values()].flatMap(({ name, target }) =>
        names.includes(target) ? name : [],
      ),
    };
  });
  const view = { sections, promoted, formats: formatRuns(whole, providersOf) };
  return { path: 'generated/device-structs.ts', body: render('device-structs', view) };
}

/** The versions and extensions that provide a type or a value under any of its names. */
function providersIn(api: Api): (name: string) => string {
  const byName = new Map<string, readonly string[]>();
  const add = (name: string, providers: readonly string[]) =>
    byName.set(name, [...(byName.get(name) ?? []), ...providers]);
  for (const { name, origin } of api.types.values()) add(name, origin.providers);
  for (const { target, origin } of api.typeAliases.values()) add(target, origin.providers);
  for (const { name, aliasOf = name, origin } of api.values.values()) {
    add(aliasOf, origin.providers);
  }
  return (name) => [...new Set(byName.get(name))].join(' ');
}

function promotionsAmong(api: Api, structs: readonly ApiStruct[]): Promotion[] {
  const cores = structs.filter(({ name }) => VERSION_STRUCT.test(name));
  const isCore = ({ origin }: ApiStruct) => origin.providers.some((one) => api.versions.has(one));
  return structs
    .filter((struct) => !cores.includes(struct) && isCore(struct))
    .flatMap((struct) =>
      cores.flatMap((core) => {
        const own = struct.members.filter(({ name }) => name !== 'sType' && name !== 'pNext');
        const members = own.flatMap(({ name }) => {
          const twin = core.members.find((member) => repeats(member, struct.name, name));
          return twin ? (twin.name === name ? name : `${name}=${twin.name}`) : [];
        });
        const isWhole = members.length === own.length;
        return isWhole ? { struct: struct.name, core: core.name, members: members.join(' ') } : [];
      }),
    );
}

/** An older release has no `aliasOf`. There the name tells, and only subgroups' gained a prefix. */
function repeats({ name, aliasOf }: Field, struct: string, member: string): boolean {
  if (aliasOf) return aliasOf.struct === struct && aliasOf.member === member;
  return name === member || name.toLowerCase() === `subgroup${member.toLowerCase()}`;
}

function formatRuns(api: Api, providersOf: (name: string) => string) {
  const type = api.types.get('VkFormat');
  const formats = (type?.kind === 'enum' ? type.values : [])
    .filter(({ aliasOf }) => aliasOf === undefined)
    .map(({ name, value }) => ({ value: Number(value), providers: providersOf(name) }))
    .filter(({ providers }) => !providers.includes('VK_VERSION_1_0'))
    .sort((a, b) => a.value - b.value);
  const runs: { first: number; last: number; providers: string }[] = [];
  for (const { value, providers } of formats) {
    const run = runs.at(-1);
    if (run?.last === value - 1 && run.providers === providers) run.last = value;
    else runs.push({ first: value, last: value, providers });
  }
  return runs;
}
