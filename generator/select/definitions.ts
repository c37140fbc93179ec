import { InputError, suggestion } from '../errors.js';
import { MAX_ALIAS_STEPS, type Alias, type Named } from '../parse/registry.js';
import type { ApiName } from './api.js';

export function isFor(api: ApiName, { apis }: Pick<Named, 'apis'>): boolean {
  return apis?.includes(api) ?? true;
}

/** One kind of the registry's definitions, by name, with the twins of other APIs left out. */
export class Definitions<T extends Named & { readonly kind: string }> {
  readonly byName = new Map<string, T>();
  readonly #noun: string;

  constructor(noun: string, api: ApiName, definitions: readonly T[]) {
    this.#noun = noun;
    for (const definition of definitions) {
      if (!isFor(api, definition)) continue;
      const first = this.byName.get(definition.name);
      if (!first) this.byName.set(definition.name, definition);
      else if ('members' in first || 'members' in definition) {
        throw new InputError(`${first.name} is defined twice, so its layout is in doubt`);
      }
    }
  }

  get(name: string): T {
    const definition = this.byName.get(name);
    if (definition) return definition;
    throw new InputError(
      `the ${this.#noun} ${name} is not defined.${suggestion(name, this.byName.keys())}`,
    );
  }

  /** Follows aliases to the definition itself. */
  resolve(name: string): Exclude<T, { kind: 'alias' }> {
    const trail: string[] = [];
    let definition = this.get(name);
    while (isAlias(definition)) {
      if (trail.includes(definition.name)) {
        throw new InputError(
          `the aliases form a cycle: ${[...trail, definition.name].join(' → ')}`,
        );
      }
      if (trail.push(definition.name) > MAX_ALIAS_STEPS) {
        throw new InputError(`${name} is more than ${MAX_ALIAS_STEPS} aliases from a definition`);
      }
      definition = this.get(definition.target);
    }
    return definition as Exclude<T, { kind: 'alias' }>;
  }

  /** The canonical spelling of a name that need not be defined. */
  canonical(name: string): string {
    return this.byName.has(name) ? this.resolve(name).name : name;
  }
}

function isAlias(definition: { readonly kind: string }): definition is Alias {
  return definition.kind === 'alias';
}
