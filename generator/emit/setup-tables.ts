import { isOperand, type Depends } from '../parse/depends.js';
import { sTypeOf, type Api, type ApiStruct } from '../select/api.js';
import type { Context } from './context.js';
import type { Module } from './module.js';
import { featuresIn, featureStructsOf } from './name-types.js';
import { use } from './symbols.js';
import { stringLiteral } from './syntax.js';

/** The struct that gathers all the features of one core version. */
const VERSION_STRUCT = /^VkPhysicalDeviceVulkan\d+Features$/;

/** Where each feature is and what each extension needs. Only `vkts/setup` imports these. */
export function emitSetupTables({ api, render }: Context): Module[] {
  if (api.name !== 'vulkan' || !api.commands.has('vkCreateDevice')) return [];
  const whole = api.whole ?? api;
  const all = featureStructsOf(api);
  const versionStructs = all.filter(({ name }) => VERSION_STRUCT.test(name));

  const rows = all
    .map((struct) => ({ struct, providers: providersOf(whole, struct.name) }))
    .sort((a, b) => rankOf(a.providers[0]) - rankOf(b.providers[0]));
  const structs = rows.map(({ struct, providers }) => {
    const sType = sTypeOf(struct);
    const successor = whole.versions.has(providers[0] ?? '') && gathererOf(struct, versionStructs);
    return factsOf({
      sType: sType && use(sType),
      providers: listOf(providers),
      replacedIn: successor && stringLiteral(providersOf(whole, successor.name)[0] ?? ''),
      features: listOf(featuresIn(struct)),
    });
  });
  const named = [...api.extensions.keys(), ...rows.flatMap(({ providers }) => providers)];
  const body = render('setup-tables', { structs, extensions: extensionRows(whole, named) });
  return [{ path: 'generated/setup-tables.ts', body }];
}

/** The versions and extensions that provide a struct under any of its names, best first. */
function providersOf(api: Api, name: string): string[] {
  const aliases = [...api.typeAliases.values()].filter(({ target }) => target === name);
  const all = [api.types.get(name), ...aliases].flatMap((item) => item?.origin.providers ?? []);
  return [...new Set(all)].sort((a, b) => rankOf(a) - rankOf(b));
}

/** Core, then KHR, then EXT, then a vendor's own. */
function rankOf(provider = ''): number {
  return ['VK_VERSION_', 'VK_KHR_', 'VK_EXT_', ''].findIndex((tag) => provider.startsWith(tag));
}

function gathererOf(struct: ApiStruct, versionStructs: readonly ApiStruct[]) {
  const own = featuresIn(struct);
  return versionStructs.find(
    (other) => other !== struct && own.every((name) => featuresIn(other).includes(name)),
  );
}

/** A selection may have a struct without its extension, or an extension without all it can use. */
function extensionRows(api: Api, named: readonly string[]) {
  const alternativesFor = (name: string) => {
    const depends = api.dependencies.get(name);
    return depends && alternativesOf(depends);
  };
  const reached = new Set(named);
  // A set visits what is added while it is walked.
  for (const name of reached)
    for (const next of alternativesFor(name)?.flat() ?? []) reached.add(next);

  return [...api.extensions.values()]
    .filter(({ name, scope }) => reached.has(name) && scope !== 'video')
    .map(({ name, scope, promotedTo = '' }) => {
      const alternatives = alternativesFor(name);
      const facts = factsOf({
        isInstance: scope === 'instance' && 'true',
        coreIn: api.versions.has(promotedTo) && stringLiteral(promotedTo),
        needs: alternatives && `[${alternatives.map(listOf).join(', ')}]`,
      });
      return { name, facts };
    });
}

/** An expression as alternatives, each a list of versions and extensions that are all needed. */
function alternativesOf(depends: Depends): string[][] {
  if (isOperand(depends)) return [depends.kind === 'name' ? [depends.name] : []];
  const [left, right] = [alternativesOf(depends.left), alternativesOf(depends.right)];
  if (depends.kind === 'or') return [...left, ...right];
  return left.flatMap((first) => right.map((second) => [...new Set([...first, ...second])]));
}

function listOf(names: readonly string[]): string {
  return `[${names.map(stringLiteral).join(', ')}]`;
}

function factsOf(facts: Readonly<Record<string, string | false | undefined>>): string {
  return Object.entries(facts)
    .flatMap(([key, code]) => (code ? `${key}: ${code}` : []))
    .join(', ');
}
