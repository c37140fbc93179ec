import { codecError } from '../codec/codec-error.js';
import type { Wait } from './pending-waits.js';
import type { Marker } from './queue-markers.js';

/** A call that destroys or frees, encoded and ready to be made. */
export interface Destruction {
  /** The parameter that holds the handle. */
  readonly param: string;
  readonly type: string;
  /** Absent for an array of handles. */
  readonly handle: bigint | undefined;
  /** The instance or device that it is called on. */
  readonly owner: bigint;
  run(): void;
}

interface Postponed extends Destruction {
  readonly since: number;
  /** The waits on its device at that time, whose work may use the object. */
  readonly waits: readonly Wait[];
  /** The end of that work. */
  marker?: Marker;
}

/**
 * Held only by a wait that was given them. A window needs its swapchain gone before it gets
 * another, and resetting a pool would free its descriptor sets a second time.
 */
const NOT_HELD_FOR_WORK = new Set(['VkSwapchainKHR', 'VkDescriptorSet']);
/** Long enough for a marker to pass through a queue that is idle. */
const IDLE_TIMEOUT = 1_000_000n;
/** How long a wait on a destroyed object goes on, if the device has no work that could end it. */
const GRACE_MS = 1000;

/** Objects that the program has destroyed, but that a pending wait keeps alive. */
export class PostponedDestructions {
  readonly #waits: ReadonlyMap<Wait, unknown>;
  /** In the order that the program asked, which has children before their parents. */
  readonly #postponed: Postponed[] = [];
  /** A callback may destroy something while `runDue` runs. */
  #isBusy = false;

  constructor(waits: ReadonlyMap<Wait, unknown>) {
    this.#waits = waits;
  }

  /** Returns false if nothing holds the object, which the caller then destroys. */
  add(destruction: Destruction): boolean {
    const { param, type, handle, owner } = destruction;
    if (handle === 0n) return false;
    const isSame = (other: Destruction) =>
      other.handle === handle && other.type === type && other.owner === owner;
    if (handle !== undefined && this.#postponed.some(isSame)) {
      throw codecError(param, 'is destroyed already, and lives on only for a pending wait');
    }
    const waits = [...this.#waits.keys()].filter(({ device }) => device === owner);
    const entry: Postponed = { ...destruction, since: performance.now(), waits };
    if (!this.#isTaken(entry)) {
      // A loop that never yields must not pile them up.
      const errors = this.runDue();
      if (errors.length > 0) throw errors[0];
      const isHeld = this.#hasWorkAhead(entry) || this.#mayBeInUse(entry, IDLE_TIMEOUT);
      if (!isHeld) return false;
    }
    this.#postponed.push(entry);
    return true;
  }

  /** Destroys what is no longer held, and returns the errors of doing so. */
  runDue(): unknown[] {
    const errors: unknown[] = [];
    if (this.#isBusy) return errors;
    this.#isBusy = true;
    const busyDevices = new Set<bigint>();
    for (const entry of this.#postponed.slice()) {
      try {
        if (this.#isTaken(entry) || busyDevices.has(entry.owner)) continue;
        if (this.#mayBeInUse(entry, 0n)) {
          busyDevices.add(entry.owner);
          continue;
        }
        this.#postponed.splice(this.#postponed.indexOf(entry), 1);
        entry.run();
      } catch (error) {
        errors.push(error);
      }
    }
    this.#isBusy = false;
    return errors;
  }

  /** Nothing can signal a destroyed object, once the work that was submitted is done. */
  assertCanEnd(wait: Wait): void {
    const entry = this.#postponed.find((other) => takes(wait, other));
    if (!entry || performance.now() - entry.since < GRACE_MS) return;
    if ((entry.marker ??= wait.markQueues?.())?.isReached(0n) === false) return;
    throw new Error(`${wait.name} cannot end, because its ${entry.type} was destroyed`);
  }

  #isTaken(entry: Postponed): boolean {
    const waits = [...this.#waits.keys()];
    if (entry.type !== 'VkSurfaceKHR') return waits.some((wait) => takes(wait, entry));
    // A surface must outlive its swapchains.
    return this.#postponed.some(
      (other) => other.type === 'VkSwapchainKHR' && other.waits[0]?.instance === entry.owner,
    );
  }

  #hasWorkAhead(entry: Postponed): boolean {
    const isAhead = (other: Postponed) => other.owner === entry.owner && !this.#isTaken(other);
    return !NOT_HELD_FOR_WORK.has(entry.type) && this.#postponed.some(isAhead);
  }

  /** Which objects the work uses is not known, so any is held until that work or its wait ends. */
  #mayBeInUse(entry: Postponed, timeout: bigint): boolean {
    const wait = entry.waits.find((other) => this.#waits.has(other));
    if (!wait?.markQueues || NOT_HELD_FOR_WORK.has(entry.type)) return false;
    if (!entry.marker) {
      entry.marker = wait.markQueues();
      for (const other of this.#postponed) {
        if (other.owner === entry.owner) other.marker ??= entry.marker;
      }
    }
    return !entry.marker.isReached(timeout);
  }
}

function takes(wait: Wait, { type, handle, owner }: Destruction): boolean {
  if (type === 'VkInstance') return wait.instance === handle;
  if (wait.device !== owner || handle === undefined) return false;
  return type === 'VkDevice' || wait.takes(type, handle);
}
