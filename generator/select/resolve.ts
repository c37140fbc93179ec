import { about, InputError } from '../errors.js';
import type { Command, Field, Named, Registry, TypeDefinition } from '../parse/registry.js';
import { respellDepends, type Vocabulary } from '../parse/respell.js';
import { isStruct } from './api.js';
import type { Api, ApiAlias, ApiCommand, ApiInteger, ApiName, ApiType } from './api.js';
import type { ApiValue, Constant, Origin } from './api.js';
import { Constants } from './constants.js';
import { corrected } from './corrections.js';
import { Definitions, isFor } from './definitions.js';
import { statusOf } from './deprecations.js';
import { resolveFeatures } from './features.js';
import { resolveProviders, type Providers } from './providers.js';
import { reach, type Catalogue, type Reached } from './reach.js';
import { resolveTables } from './tables.js';

interface Context {
  readonly catalogue: Catalogue;
  readonly providers: Providers;
  readonly reached: Reached;
  readonly constants: Constants;
}

/** Resolves one whole API of a registry. */
export function resolveApi(registry: Registry, name: ApiName = 'vulkan'): Api {
  const catalogue = catalogueOf(registry, name);
  const providers = resolveProviders(registry, name);
  const { versions, extensions } = providers;
  const reached = reach(catalogue, [...versions.values(), ...extensions.values()]);
  const constants = new Constants(catalogue.values, catalogue.types);
  const context = { catalogue, providers, reached, constants };
  const values = resolveValues(context);
  const types = resolveTypes(context, values);
  const names = vocabularyOf(context, values, types);
  return {
    name,
    version: registry.version,
    types,
    typeAliases: resolveAliases(context, 'types'),
    values,
    commands: resolveCommands(context, values),
    commandAliases: resolveAliases(context, 'commands'),
    versions,
    extensions,
    dependencies: new Map(
      [...providers.dependencies].map(([owner, depends]) => [
        owner,
        respellDepends(depends, names),
      ]),
    ),
    ...resolveFeatures(providers, names),
    ...resolveTables(registry, names),
  };
}

/** The canonical names that this API has. */
function vocabularyOf(
  { catalogue, providers }: Context,
  values: Api['values'],
  types: Api['types'],
): Vocabulary {
  return {
    // An alias may be another API's, and still stand for a value that this one has.
    value: (name) => values.get(catalogue.values.canonical(name))?.name,
    owner({ struct, member }) {
      const type = types.get(catalogue.types.canonical(struct));
      return isStruct(type) && type.members.some(({ name }) => name === member)
        ? type.name
        : undefined;
    },
    hasProvider: (name) => providers.versions.has(name) || providers.extensions.has(name),
  };
}

function catalogueOf({ types, values, commands }: Registry, api: ApiName): Catalogue {
  const fieldsOf = (owner: string, fields: readonly Field[]) =>
    fields.filter((field) => isFor(api, field)).map((field) => corrected(owner, field));
  const withOwnFields = <T extends TypeDefinition | Command>(item: T): T => {
    if ('members' in item) return { ...item, members: fieldsOf(item.name, item.members) };
    return 'params' in item && item.kind !== 'macro'
      ? { ...item, params: fieldsOf(item.name, item.params) }
      : item;
  };
  return {
    types: new Definitions('type', api, types.map(withOwnFields)),
    values: new Definitions('value', api, values),
    commands: new Definitions('command', api, commands.map(withOwnFields)),
  };
}

function originOf({ providers: all }: Context, item: Named, providers: readonly string[]): Origin {
  return {
    providers,
    provisional: providers.every((name) => all.extensions.get(name)?.provisional),
    ...statusOf(item, providers, all.deprecations.get(item.name)),
  };
}

function resolveValues(context: Context): Map<string, ApiValue> {
  const { catalogue, reached, providers, constants } = context;
  const values = new Map<string, ApiValue>();
  const add = (name: string, inherited?: readonly string[]): void => {
    const definition = catalogue.values.get(name);
    const target = about(name, () => catalogue.values.resolve(name));
    const groupName = definition.group ?? target.group;
    const group = groupName && about(name, () => catalogue.types.resolve(groupName));
    const groupProviders = group && reached.types.get(group.name);
    const from = reached.values.get(name) ?? (definition.inherent ? groupProviders : inherited);
    if (values.has(name) || !from || (group && !groupProviders)) return;
    if (providers.removed.has(name) || providers.removed.has(target.name)) return;
    values.set(name, {
      ...about(name, () => withEnumWidth(constants.of(name), group || undefined)),
      name,
      group: group ? group.name : undefined,
      aliasOf: target.name === name ? undefined : target.name,
      origin: originOf(context, definition, from),
    });
    add(target.name, from);
  };
  for (const name of catalogue.values.byName.keys()) add(name);

  // A macro with no parameters is a constant to its users.
  for (const [name, from] of reached.types) {
    const macro = catalogue.types.get(name);
    if (macro.kind !== 'macro' || macro.params || name === 'VK_NULL_HANDLE') continue;
    values.set(name, { ...constants.of(name), name, origin: originOf(context, macro, from) });
  }
  return values;
}

/** An enumerant takes its enum's width, and must fit in it. */
function withEnumWidth(constant: Constant, group?: TypeDefinition): Constant {
  if (!group) return constant;
  if (group.kind !== 'enum')
    throw new InputError(`the enumerant extends ${group.name}, which is not an enum`);
  if (constant.kind !== 'integer') throw new InputError('an enumerant must be an integer');
  const { value } = constant;
  const stored = group.isBits ? BigInt.asUintN(group.width, value) : BigInt.asIntN(32, value);
  if (stored !== value) throw new InputError(`${value} does not fit in ${group.name}`);
  return { ...constant, width: group.width };
}

function resolveTypes(context: Context, values: Api['values']): Map<string, ApiType> {
  const { catalogue, reached } = context;
  const enumerants = new Map<string | undefined, ApiInteger[]>();
  for (const value of values.values()) {
    if (value.kind !== 'integer') continue;
    if (!enumerants.get(value.group)?.push(value)) enumerants.set(value.group, [value]);
  }
  const present = (names: readonly string[]) => [
    ...new Set(names.map((n) => catalogue.types.canonical(n)).filter((n) => reached.types.has(n))),
  ];

  const types = new Map<string, ApiType>();
  const extenders = new Map<string, string[]>();
  for (const type of catalogue.types.byName.values()) {
    const from = reached.types.get(type.name);
    if (!from || type.kind === 'alias' || type.kind === 'directive') continue;
    const common = { origin: originOf(context, type, from) };
    const resolved = about(type.name, (): ApiType | undefined => {
      switch (type.kind) {
        case 'struct':
        case 'union': {
          const extendedBy: string[] = [];
          extenders.set(type.name, extendedBy);
          const members = type.members.map((field) => resolveField(context, values, field));
          const bases = type.extends && present(type.extends);
          return { ...type, ...common, members, extends: bases, extendedBy };
        }
        case 'enum':
          return { ...type, ...common, values: enumerants.get(type.name) ?? [] };
        case 'flags':
          return { ...type, ...common, bits: type.bits && catalogue.types.canonical(type.bits) };
        case 'handle':
          return { ...type, ...common, parents: present(type.parents) };
        case 'callback':
          return { ...type, ...common, ...resolveSignature(context, values, type) };
        case 'typedef':
          return { ...type, ...common, type: catalogue.types.canonical(type.type) };
        case 'macro':
          return type.params ? { ...type, ...common } : undefined;
        case 'external':
          return { ...type, ...common };
      }
    });
    if (resolved) types.set(type.name, resolved);
  }
  for (const type of types.values()) {
    if (isStruct(type)) for (const base of type.extends ?? []) extenders.get(base)?.push(type.name);
  }
  return types;
}

function resolveField({ catalogue }: Context, values: Api['values'], field: Field): Field {
  const { value, selection, validStructs, flagsExtend, aliasOf } = field;
  const type = (name: string) => catalogue.types.canonical(name);
  return {
    ...field,
    type: type(field.type),
    // A struct can outlive its sType: Vulkan SC removes the one and still points to the other.
    ...(value && { value: presentValues(values, [catalogue.values.get(value).name])[0] }),
    ...(selection && { selection: presentValues(values, selection) }),
    ...(validStructs && { validStructs: validStructs.map(type) }),
    ...(flagsExtend && { flagsExtend: { ...flagsExtend, struct: type(flagsExtend.struct) } }),
    ...(aliasOf && { aliasOf: { ...aliasOf, struct: type(aliasOf.struct) } }),
  };
}

/** The canonical names of those that this API has. */
function presentValues(values: Api['values'], names: readonly string[]): string[] {
  const found = names.flatMap((name) => values.get(name) ?? []);
  return [...new Set(found.map(({ name, aliasOf }) => aliasOf ?? name))];
}

function resolveSignature(
  context: Context,
  values: Api['values'],
  { returns, params }: Pick<Command, 'returns' | 'params'>,
): Pick<Command, 'returns' | 'params'> {
  return {
    returns: { ...returns, type: context.catalogue.types.canonical(returns.type) },
    params: params.map((field) => resolveField(context, values, field)),
  };
}

function resolveCommands(context: Context, values: Api['values']): Map<string, ApiCommand> {
  const commands = new Map<string, ApiCommand>();
  const definitions = [...context.catalogue.commands.byName.values()];
  const hasVideoCoding = definitions.some((item) => item.kind === 'command' && item.videoCoding);
  for (const command of definitions) {
    const from = context.reached.commands.get(command.name);
    if (!from || command.kind === 'alias') continue;
    commands.set(command.name, {
      ...command,
      ...about(command.name, () => resolveSignature(context, values, command)),
      successCodes: command.successCodes && presentValues(values, command.successCodes),
      errorCodes: command.errorCodes && presentValues(values, command.errorCodes),
      queues: command.queues && presentValues(values, command.queues),
      videoCoding:
        command.videoCoding ?? (hasVideoCoding && command.renderPass ? 'outside' : undefined),
      origin: originOf(context, command, from),
    });
  }
  return commands;
}

function resolveAliases(context: Context, kind: 'types' | 'commands'): Map<string, ApiAlias> {
  const definitions = context.catalogue[kind];
  const aliases = new Map<string, ApiAlias>();
  for (const [name, alias] of definitions.byName) {
    const from = context.reached[kind].get(name);
    if (!from || alias.kind !== 'alias') continue;
    const target = definitions.canonical(name);
    aliases.set(name, { name, target, origin: originOf(context, alias, from) });
  }
  return aliases;
}
