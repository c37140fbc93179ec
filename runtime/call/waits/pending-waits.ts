import { cannotEnd, PostponedDestructions, takes } from './postponed-destructions.js';
import type { Destruction } from './postponed-destructions.js';
import type { Marker } from './queue-markers.js';

// Waits are polled on the program's own thread. On another, a wait would race with the program's
// next submit or present, use up a thread of a small pool, and keep the process from exiting.

/** One call of a command in `vkd.async`. */
export interface Wait {
  readonly name: string;
  readonly instance: bigint;
  readonly device: bigint;
  /** Whether the command was given this object. */
  takes(type: string, handle: bigint): boolean;
  /** Marks all of the device's queues. Absent if the driver has no way, or no need. */
  readonly markQueues: (() => Marker) | undefined;
  /** Asks the driver, which may block for `timeout` nanoseconds. Gives the result once it is over. */
  poll(timeout: bigint): { readonly value: unknown } | undefined;
}

interface Pending {
  readonly since: number;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

/** Browsers lack these. */
interface Immediates {
  setImmediate?(callback: () => void): unknown;
  clearImmediate?(immediate: unknown): void;
}

/** For about a frame, the driver waits between turns of the loop, as a timer would wake late. */
const EAGER_MS = 20;
const EAGER_TIMEOUT = 1_000_000n;
/** After that, a wait is polled at a sixteenth of its age, up to this. */
const LONGEST_PAUSE_MS = 8;

/** The waits of one driver that have not ended. */
export class PendingWaits {
  readonly #pending = new Map<Wait, Pending>();
  readonly #postponed = new PostponedDestructions(this.#pending);
  #cancelTurn: (() => void) | undefined;

  get isEmpty(): boolean {
    return this.#pending.size === 0;
  }

  /** The first poll is made at once, so that a mistake in the call has the caller's stack. */
  start(wait: Wait): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const over = wait.poll(0n);
      if (over) return resolve(over.value);
      this.#pending.set(wait, { since: performance.now(), resolve, reject });
      this.#schedule();
    });
  }

  /** Returns whether it took the destruction over, because a wait may need the object. */
  postpone(destruction: Destruction): boolean {
    if (destruction.type !== 'VkSwapchainKHR') return this.#postponed.add(destruction);
    // A swapchain must go at once, as its window may close or get another one next.
    for (const [wait, pending] of this.#pending) {
      if (takes(wait, destruction)) this.#end(wait, pending, [cannotEnd(wait, destruction)]);
    }
    this.#schedule();
    return false;
  }

  #schedule(): void {
    this.#cancelTurn?.();
    this.#cancelTurn = undefined;
    const newest = [...this.#pending.values()].at(-1);
    if (!newest) return;
    const age = performance.now() - newest.since;
    const host = globalThis as Immediates;
    if (age < EAGER_MS && host.setImmediate) {
      const immediate = host.setImmediate(() => this.#turn(EAGER_TIMEOUT));
      this.#cancelTurn = () => host.clearImmediate?.(immediate);
    } else {
      const timer = setTimeout(() => this.#turn(0n), Math.min(age / 16, LONGEST_PAUSE_MS));
      this.#cancelTurn = () => clearTimeout(timer);
    }
  }

  #turn(timeout: bigint): void {
    // When one ends, all are asked again: its caller may reset a fence that another waits for.
    for (let hasEnded = true; hasEnded;) {
      hasEnded = false;
      for (const [wait, pending] of [...this.#pending].reverse()) {
        // A callback may have ended it, by destroying its swapchain.
        if (this.#pending.has(wait) && this.#advance(wait, pending, timeout)) hasEnded = true;
        timeout = 0n;
      }
    }
    this.#schedule();
  }

  #advance(wait: Wait, pending: Pending, timeout: bigint): boolean {
    let over: ReturnType<Wait['poll']>;
    const errors: unknown[] = [];
    try {
      over = wait.poll(timeout);
      if (!over) this.#postponed.assertCanEnd(wait);
    } catch (error) {
      errors.push(error);
    }
    if (!over && errors.length === 0) {
      this.#postponed.runDue();
      return false;
    }
    this.#end(wait, pending, errors, over?.value);
    return true;
  }

  #end(wait: Wait, pending: Pending, errors: unknown[], value?: unknown): void {
    this.#pending.delete(wait);
    this.#postponed.runDue();
    errors.push(...this.#postponed.takeErrors());
    if (errors.length > 0) pending.reject(errors[0]);
    else pending.resolve(value);
  }
}
