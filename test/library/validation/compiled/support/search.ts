import type { Scene } from './scene.js';

const MAX_STEPS = 6000;

/** One depth-first search over the choices of a scene. */
export class Search {
  readonly scene: Map<string, any>;
  readonly #random: (() => number) | undefined;
  readonly #free: string | undefined;
  /** What later atoms have asked of each open choice. */
  readonly #wishes = new Map<string, unknown[]>();
  #steps = 0;

  /** With a seed it strays from the usual order. With `from`, it may change only what is `free`. */
  constructor(seed = 0, from?: { scene: Scene; free: string }) {
    this.#random = seed ? () => (seed = (seed * 48271) % 0x7fffffff) / 0x7fffffff : undefined;
    this.#free = from?.free;
    this.scene = new Map(from?.scene);
    if (from) this.scene.delete(from.free);
  }

  /**
   * Makes each choice in turn, and undoes it when asked for the next. If the choice is made already
   * it stands, but what is `wished` is tried next once the search comes back to it.
   */
  *choose<T>(key: string, usual: T, others: readonly T[], wished?: (now: T) => T[]): Generator<T> {
    if (this.#steps++ > MAX_STEPS) return;
    if (this.scene.has(key)) {
      this.#wishes.get(key)?.push(...(wished?.(this.scene.get(key)).reverse() ?? []));
      return yield this.scene.get(key);
    }
    const isFree = this.#free === undefined || key.startsWith(this.#free);
    const options = isFree ? this.order([usual].concat(wished?.(usual) ?? [], others)) : [usual];
    const wishes: T[] = [];
    if (isFree) this.#wishes.set(key, wishes);
    const tried = new Set<T>();
    let next = 0;
    while (this.#steps < MAX_STEPS) {
      const option = wishes.pop() ?? options[next++];
      if (option === undefined) break;
      if (tried.has(option)) continue;
      tried.add(option);
      this.#steps++;
      this.scene.set(key, option);
      yield option;
    }
    this.scene.delete(key);
    this.#wishes.delete(key);
  }

  either(key: string, usual: boolean): Generator<boolean> {
    return this.choose(key, usual, [!usual]);
  }

  /** The same options, now and then from another start. Early ones are the likelier. */
  order<T>(options: readonly T[]): readonly T[] {
    const random = this.#random;
    const start = random && random() < 0.5 ? Math.floor(random() ** 2 * options.length) : 0;
    return start ? options.slice(start).concat(options.slice(0, start)) : options;
  }
}
