import type { Marker } from './queue-markers.js';

/** Long enough for a marker to pass through a queue that is idle. */
const IDLE_TIMEOUT = 1_000_000n;

/**
 * One device's mapped memory that was freed during a wait. Which memory the awaited work uses is not
 * known, so all of it is held until the work that was submitted before is done.
 */
export class HeldMappings<Held> {
  readonly #markQueues: () => Marker;
  #marker: Marker | undefined;
  /** What waits for `#marker`. */
  #marked: Held[] = [];
  /** What came since, and will share the next one. */
  #unmarked: Held[] = [];

  constructor(markQueues: () => Marker) {
    this.#markQueues = markQueues;
  }

  /** Returns false if the device is idle, so that there is no need. */
  hold(held: Held): boolean {
    if (this.#marked.length > 0) this.#unmarked.push(held);
    else if (this.#isIdle(IDLE_TIMEOUT)) return false;
    else this.#marked.push(held);
    return true;
  }

  takeDue(): Held[] {
    const due: Held[] = [];
    while (this.#marked.length > 0 && this.#isIdle(0n)) {
      due.push(...this.#marked);
      this.#marked = this.#unmarked.splice(0);
    }
    return due;
  }

  takeAll(): Held[] {
    this.#marker = undefined;
    return [...this.#marked.splice(0), ...this.#unmarked.splice(0)];
  }

  #isIdle(timeout: bigint): boolean {
    try {
      if (!(this.#marker ??= this.#markQueues()).isReached(timeout)) return false;
    } catch {
      // A device that is lost uses nothing, and its memory must still be freed.
    }
    this.#marker = undefined;
    return true;
  }
}
