import { typesOf, type Api, type ApiEnum, type ApiInteger } from '../../select/api.js';

/**
 * No extension need be enabled for these: an `sType` has rules of its own, a result is an output,
 * and programs list video codecs that they have not enabled, which Khronos's layer allows too.
 */
const EXEMPT = /^(VkStructureType|VkResult|VkVideoCodecOperationFlagBitsKHR|StdVideo\w+)$/;

/** For each enum that has values which do not come with it, a row for each set of providers. */
export function valueProviderTables(api: Api): { name: string; rows: string[] }[] {
  return typesOf(api, 'enum')
    .filter(({ name }) => !EXEMPT.test(name))
    .map((type) => ({ name: type.name, rows: rowsOf(api, type) }))
    .filter(({ rows }) => rows.length > 0);
}

function rowsOf(api: Api, type: ApiEnum): string[] {
  const whole = api.whole ?? api;
  const wholeType = whole.types.get(type.name);
  const everyValue = wholeType?.kind === 'enum' ? wholeType.values : type.values;
  const aliases = [...whole.typeAliases.values()].filter(({ target }) => target === type.name);
  const base = [wholeType ?? type, ...aliases].flatMap(({ origin }) => origin.providers);
  // Vulkan SC has one version, which holds the Vulkan versions that it names.
  const isGiven = (name: string) =>
    name === 'VK_VERSION_1_0' || (api.name !== 'vulkan' && whole.versions.has(name));

  const rows = new Map<string, string[]>();
  for (const value of new Set(type.values.map((item) => item.value))) {
    const providers = providersOf(everyValue, value);
    const successors = successorsOf(whole, providers);
    if (value === 0n || providers.some((name) => base.includes(name))) continue;
    if ([...providers, ...successors].some(isGiven)) continue;
    const key = [providers, successors].filter(({ length }) => length > 0).join(';');
    const text = type.isBits ? `0x${value.toString(16)}` : String(value);
    rows.set(key, [...(rows.get(key) ?? []), text]);
  }
  return [...rows].map(([key, values]) => [key, ...values].join(' '));
}

/** Under any of its names. */
function providersOf(values: readonly ApiInteger[], value: bigint): string[] {
  const names = values.filter((other) => other.value === value);
  return [...new Set(names.flatMap(({ origin }) => origin.providers))];
}

/** An extension may list a value on behalf of another, and its promotion then stands in for it. */
function successorsOf({ extensions }: Api, providers: readonly string[]): string[] {
  const reached = new Set(providers);
  // A set visits what is added while it is walked.
  for (const name of reached) {
    const next = extensions.get(name)?.promotedTo;
    if (next) reached.add(next);
  }
  return [...reached].slice(providers.length);
}
