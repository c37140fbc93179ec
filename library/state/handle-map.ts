const SLOT_BITS = 12;
const SLOTS = 2 ** SLOT_BITS;

const long = new BigUint64Array(1);
const halves = new Int32Array(long.buffer);

/** A map by handle. V8 leaves compiled code to hash a bigint, so recent answers are kept in front. */
export class HandleMap<Value> {
  readonly #all = new Map<bigint, Value>();
  readonly #recentKeys = new Int32Array(2 * SLOTS);
  readonly #recent: (Value | undefined)[] = Array.from({ length: SLOTS }, () => undefined);

  get(handle: bigint): Value | undefined {
    const slot = slotOf(handle);
    const keys = this.#recentKeys;
    const recent = this.#recent[slot];
    if (recent && keys[2 * slot] === halves[0] && keys[2 * slot + 1] === halves[1]) return recent;
    keys[2 * slot] = halves[0] as number;
    keys[2 * slot + 1] = halves[1] as number;
    return (this.#recent[slot] = this.#all.get(handle));
  }

  set(handle: bigint, value: Value | undefined): void {
    this.#recent[slotOf(handle)] = undefined;
    if (value === undefined) this.#all.delete(handle);
    else this.#all.set(handle, value);
  }
}

/** It leaves the handle in `halves`. */
function slotOf(handle: bigint): number {
  long[0] = handle;
  return Math.imul((halves[0] as number) ^ (halves[1] as number), 0x9e3779b1) >>> (32 - SLOT_BITS);
}
