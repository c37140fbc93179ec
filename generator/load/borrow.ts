import type { Command, Field, Provider, Registry, Struct } from '../parse/registry.js';
import { respellRequirement, respellTables, respellValues } from '../parse/respell.js';
import type { Vocabulary } from '../parse/respell.js';
import { NameIndex } from './name-index.js';

/** Gives a registry from format 1 the facts that it lacks, wherever another has the same names. */
export function borrowFacts(registry: Registry, lender: Registry): Registry {
  const [own, lent] = [new NameIndex(registry), new NameIndex(lender)];
  const ownSpelling = spellingIn(own, lent);
  const providers = providersOf(registry);
  const names: Vocabulary = {
    value: ownSpelling,
    owner({ struct, member }) {
      const spelling = ownSpelling(struct);
      const type = spelling ? own.definition(spelling) : undefined;
      return isStruct(type) && type.members.some(({ name }) => name === member)
        ? spelling
        : undefined;
    },
    hasProvider: (name) => providers.has(name),
  };

  const lentProviders = providersOf(lender);
  const withRequirements = <T extends Provider>(provider: T): T => {
    const requirements = lentProviders.get(provider.name) ?? [];
    const featureRequirements = requirements.flatMap((item) => respellRequirement(item, names));
    return featureRequirements.length > 0 ? { ...provider, featureRequirements } : provider;
  };

  return {
    ...registry,
    types: registry.types.map((type) => {
      const source = lent.definition(type.name);
      if (!isStruct(type) || !isStruct(source)) return type;
      return { ...type, members: borrowForFields(type.members, source.members, names) };
    }),
    commands: registry.commands.map((command) => {
      const source = lent.definition(command.name);
      if (command.kind !== 'command' || source?.kind !== 'command') return command;
      return borrowForCommand(command, source, names);
    }),
    features: registry.features.map(withRequirements),
    extensions: registry.extensions.map(withRequirements),
    ...respellTables(lender, names),
  };
}

/** Gives a registry from before the format table the lender's entries for the formats that it has. */
export function borrowFormats(registry: Registry, lender: Registry): Registry {
  const value = spellingIn(new NameIndex(registry), new NameIndex(lender));
  const names = { value, owner: () => undefined, hasProvider: () => false };
  return { ...registry, formats: respellTables({ formats: lender.formats }, names).formats };
}

/** A promotion since the older release has made its spelling an alias. */
function spellingIn(own: NameIndex, lent: NameIndex): Vocabulary['value'] {
  return (name) => lent.spellingsOf(name).find((other) => own.has(other));
}

function isStruct(definition: { readonly kind: string } | undefined): definition is Struct {
  return definition?.kind === 'struct' || definition?.kind === 'union';
}

/** Each version and extension, with what it says of features. */
function providersOf({ features, extensions }: Registry) {
  return new Map(
    [...features, ...extensions].map((provider) => [provider.name, provider.featureRequirements]),
  );
}

function borrowForCommand(command: Command, source: Command, names: Vocabulary): Command {
  const { renderPass, videoCoding, commandBufferLevels, tasks } = source;
  const { conditionalRendering, allowNoQueues } = source;
  return {
    ...command,
    params: borrowForFields(command.params, source.params, names),
    queues: respellValues(source.queues, names),
    renderPass,
    videoCoding,
    commandBufferLevels,
    tasks,
    conditionalRendering,
    allowNoQueues,
  };
}

function borrowForFields(
  fields: readonly Field[],
  sources: readonly Field[],
  names: Vocabulary,
): Field[] {
  return fields.map((field) => {
    const source = sources.find(({ name }) => name === field.name);
    const { limitType, externSync, featureLink, aliasOf } = source ?? field;
    const struct = aliasOf && names.owner(aliasOf);
    return {
      ...field,
      ...(limitType && { limitType }),
      ...(externSync && { externSync }),
      ...(featureLink && { featureLink }),
      ...(struct && { aliasOf: { ...aliasOf, struct } }),
    };
  });
}
