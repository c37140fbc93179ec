import { InputError, quote, suggestion } from '../errors.js';
import type { Depends } from '../parse/depends.js';
import { isStruct, type Api, type ApiType, type Requirements } from './api.js';
import { expandPreset, PRESET_NAMES } from './presets.js';
import { referencesOf } from './references.js';
import { narrowTables } from './tables.js';

/** Every package has these, as its runtime and entry points are written against them. */
const ALWAYS =
  /^(VkResult|VkStructureType|VK_(HEADER|MAKE|API)_\w*VERSION\w*|VK_(API_)?VERSION_.*)$/;

/** No type refers to these constants, but the objects that a command makes are not used without them. */
const COMPANIONS: Readonly<Record<string, readonly string[]>> = {
  vkAllocateMemory: ['VK_WHOLE_SIZE'],
  vkCreateImage: [
    'VK_REMAINING_MIP_LEVELS',
    'VK_REMAINING_ARRAY_LAYERS',
    'VK_QUEUE_FAMILY_IGNORED',
  ],
  vkCreateRenderPass: ['VK_ATTACHMENT_UNUSED', 'VK_SUBPASS_EXTERNAL'],
  vkCreateRenderPass2: ['VK_ATTACHMENT_UNUSED', 'VK_SUBPASS_EXTERNAL'],
};

/** Keeps the named types, commands, extensions, versions and presets, and all that they need. */
export function narrow(api: Api, only: readonly string[]): Api {
  const kept = new Set<string>();
  for (const name of [...api.types.keys(), ...api.values.keys()]) {
    if (ALWAYS.test(name)) kept.add(name);
  }
  for (const name of only.flatMap((entry) => expandPreset(api, entry) ?? entry)) {
    checkKnown(api, name);
    kept.add(name);
  }
  // A set visits what is added while it is walked.
  for (const name of kept) for (const needed of needsOf(api, name)) kept.add(needed);

  const keep = <T>(items: ReadonlyMap<string, T>, parent?: (item: T) => string | undefined) =>
    new Map([...items].filter(([name, item]) => kept.has(name) || kept.has(parent?.(item) ?? '')));
  const trim = (type: ApiType): ApiType => {
    const present = (names: readonly string[]) => names.filter((name) => kept.has(name));
    if (!isStruct(type)) return type;
    const bases = type.extends && present(type.extends);
    return { ...type, extends: bases, extendedBy: present(type.extendedBy) };
  };
  const narrowed = {
    ...api,
    types: new Map([...keep(api.types)].map(([name, type]) => [name, trim(type)])),
    typeAliases: keep(api.typeAliases, ({ target }) => target),
    values: keep(api.values, ({ group, aliasOf }) => group ?? aliasOf),
    commands: keep(api.commands),
    commandAliases: keep(api.commandAliases, ({ target }) => target),
    versions: keep(api.versions),
    extensions: keep(api.extensions),
    dependencies: keep(api.dependencies),
    requiredFeatures: keep(api.requiredFeatures),
    waivedFeatures: keep(api.waivedFeatures),
    whole: api,
    isPiecemeal: only.some((name) => api.commands.has(name) || api.commandAliases.has(name)),
  };
  return { ...narrowed, ...narrowTables(narrowed) };
}

function namespacesOf(api: Api): ReadonlyMap<string, unknown>[] {
  const { types, typeAliases, commands, commandAliases, extensions, versions, values } = api;
  return [types, typeAliases, commands, commandAliases, extensions, versions, values];
}

export function everyNameIn(api: Api): string[] {
  return namespacesOf(api).flatMap((table) => [...table.keys()]);
}

/** Whether `--only` takes this name. */
export function isSelectable(api: Api, name: string): boolean {
  return PRESET_NAMES.includes(name) || namespacesOf(api).some((table) => table.has(name));
}

function checkKnown(api: Api, name: string): void {
  if (isSelectable(api, name)) return;
  const known = [...PRESET_NAMES, ...everyNameIn(api)];
  throw new InputError(
    `--only ${quote(name)}: ${api.name} ${api.version} has no such type, command, extension, ` +
      `version or preset.${suggestion(name, known)}`,
  );
}

function needsOf(api: Api, name: string): readonly string[] {
  const alias = api.typeAliases.get(name) ?? api.commandAliases.get(name);
  if (alias) return [alias.target];

  const definition = api.types.get(name) ?? api.commands.get(name);
  if (definition) {
    const { types, constants } = referencesOf(definition);
    const parents = definition.kind === 'handle' ? definition.parents : [];
    return [...types, ...constants, ...parents, ...(COMPANIONS[name] ?? [])];
  }

  const extension = api.extensions.get(name);
  if (extension) {
    const depends = api.dependencies.get(name);
    return [...(depends ? extensionsFor(api, depends) : []), ...allOf(extension.requires)];
  }

  const version = api.versions.get(name);
  if (version) {
    const names = [...api.versions.keys()];
    return [...names.slice(0, names.indexOf(name)), ...allOf(version.requires)];
  }
  const value = api.values.get(name);
  return [value?.group, value?.aliasOf].filter((needed) => needed !== undefined);
}

function allOf({ types, values, commands }: Requirements): string[] {
  return [...types, ...values, ...commands];
}

/** The extensions that satisfy `depends`, taking the first choice that this API has. */
function extensionsFor(api: Api, depends: Depends): string[] {
  if (depends.kind === 'name') return api.extensions.has(depends.name) ? [depends.name] : [];
  if (depends.kind === 'feature') return [];
  const left = extensionsFor(api, depends.left);
  if (depends.kind === 'or' && left.length > 0) return left;
  return [...left, ...extensionsFor(api, depends.right)];
}
