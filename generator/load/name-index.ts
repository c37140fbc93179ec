import { MAX_ALIAS_STEPS, type Registry } from '../parse/registry.js';

type Definition = Registry['types' | 'values' | 'commands'][number];

/** The types, values and commands of a registry by name. Of two twins, it holds the first. */
export class NameIndex {
  readonly #byName = new Map<string, Definition>();
  readonly #aliases = new Map<string | undefined, string[]>();

  constructor({ types, values, commands }: Registry) {
    for (const item of [...types, ...values, ...commands]) {
      if (!this.#byName.has(item.name)) this.#byName.set(item.name, item);
    }
    for (const { kind, name } of this.#byName.values()) {
      if (kind !== 'alias') continue;
      const target = this.definition(name)?.name;
      if (!this.#aliases.get(target)?.push(name)) this.#aliases.set(target, [name]);
    }
  }

  has(name: string): boolean {
    return this.#byName.has(name);
  }

  /** What a name stands for. Aliases that go round in a cycle stand for nothing. */
  definition(name: string): Definition | undefined {
    let item = this.#byName.get(name);
    for (let steps = 0; item?.kind === 'alias'; steps++) {
      item = steps < MAX_ALIAS_STEPS ? this.#byName.get(item.target) : undefined;
    }
    return item;
  }

  /** A name, then every other name of the same thing. */
  spellingsOf(name: string): string[] {
    const target = this.definition(name)?.name;
    return target ? [name, target, ...(this.#aliases.get(target) ?? [])] : [name];
  }
}
