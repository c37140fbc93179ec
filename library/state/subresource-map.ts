/** Subresources by number, from `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Run<Value> extends Span {
  readonly value: Value;
}

/**
 * A value for each subresource of an image. Neighbours that agree share one entry, so an image that
 * is treated as a whole has just one, however many layers and levels it has.
 */
export class SubresourceMap<Value> {
  readonly #starts = [0];
  readonly #values: Value[];
  readonly #size: number;
  readonly #isSame: (a: Value, b: Value) => boolean;

  constructor(size: number, initial: Value, isSame: (a: Value, b: Value) => boolean) {
    this.#size = size;
    this.#values = [initial];
    this.#isSame = isSame;
  }

  /** The runs of one value that make up a span, or else the whole image. */
  runs(span?: Span): Run<Value>[] {
    const [last, runs] = [span?.end ?? this.#size, [] as Run<Value>[]];
    let start = span?.start ?? 0;
    for (let index = this.#indexOf(start); start < last; index++) {
      const end = Math.min(this.#starts[index + 1] ?? last, last);
      runs.push({ start, end, value: this.#values[index] as Value });
      start = end;
    }
    return runs;
  }

  set({ start, end }: Span, value: Value): void {
    const [first, after] = [this.#splitAt(start), this.#splitAt(end)];
    this.#remove(first + 1, after - first - 1);
    this.#values[first] = value;
    this.#joinAt(first + 1);
    this.#joinAt(first);
  }

  #indexOf(subresource: number): number {
    let [low, high] = [0, this.#starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.#starts[middle] as number) <= subresource) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Gives the index of the entry that then starts there. */
  #splitAt(subresource: number): number {
    if (subresource >= this.#size) return this.#starts.length;
    const index = this.#indexOf(subresource);
    if (this.#starts[index] === subresource) return index;
    this.#starts.splice(index + 1, 0, subresource);
    this.#values.splice(index + 1, 0, this.#values[index] as Value);
    return index + 1;
  }

  #joinAt(index: number): void {
    const values = this.#values;
    if (index === 0 || index >= values.length) return;
    if (this.#isSame(values[index - 1] as Value, values[index] as Value)) this.#remove(index, 1);
  }

  #remove(index: number, count: number): void {
    if (count <= 0) return;
    this.#starts.splice(index, count);
    this.#values.splice(index, count);
  }
}
