import { about } from '../errors.js';
import type { Alias, Command, TypeDefinition, ValueDefinition } from '../parse/registry.js';
import type { Requirements } from './api.js';
import type { Definitions } from './definitions.js';
import { referencesOf } from './references.js';

export interface Catalogue {
  readonly types: Definitions<TypeDefinition>;
  readonly values: Definitions<ValueDefinition>;
  readonly commands: Definitions<Command | Alias>;
}

/** Names, each with the versions and extensions that provide it. */
export type Reached = Readonly<Record<keyof Requirements, Map<string, string[]>>>;

interface Item {
  readonly kind: keyof Requirements;
  readonly name: string;
  readonly provider: string;
}

/**
 * Everything that the providers require, and all that it needs in turn. An item that nobody
 * requires by name is credited to the first provider that needs it.
 */
export function reach(
  catalogue: Catalogue,
  providers: readonly { readonly name: string; readonly requires: Requirements }[],
): Reached {
  const reached: Reached = { types: new Map(), values: new Map(), commands: new Map() };
  const queue: Item[] = [];
  const add = (kind: keyof Requirements, name: string, provider: string): void => {
    if (reached[kind].has(name)) return;
    catalogue[kind].resolve(name);
    reached[kind].set(name, [provider]);
    queue.push({ kind, name, provider });
  };

  for (const { name: provider, requires } of providers) {
    for (const kind of ['types', 'values', 'commands'] as const) {
      for (const name of requires[kind]) {
        reached[kind].get(name)?.push(provider);
        about(provider, () => add(kind, name, provider));
      }
    }
  }

  const addNeeds = ({ kind, name, provider }: Item): void =>
    about(name, () => {
      const definition = catalogue[kind].get(name);
      if (definition.kind === 'alias') return add(kind, definition.target, provider);
      if (definition.kind === 'number' || definition.kind === 'bit' || definition.kind === 'text') {
        return;
      }
      const { types, constants } = referencesOf(definition);
      for (const type of types) add('types', type, provider);
      for (const constant of constants) {
        add(catalogue.types.byName.has(constant) ? 'types' : 'values', constant, provider);
      }
    });
  // Each item's needs are followed to the end, so that a later provider is not credited with them.
  for (const required of queue.splice(0)) {
    queue.push(required);
    for (const item of queue) addNeeds(item);
    queue.length = 0;
  }
  return reached;
}
