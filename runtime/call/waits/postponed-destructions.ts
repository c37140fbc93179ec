import { codecError } from '../../codec/codec-error.js';
import { HeldMappings } from './held-mappings.js';
import type { Wait } from './pending-waits.js';
import type { Marker } from './queue-markers.js';

/** A call that destroys or frees one object, encoded and ready to be made. */
export interface Destruction {
  /** The parameter that holds the handle. */
  readonly param: string;
  readonly type: string;
  readonly handle: bigint;
  /** The instance or device that it is called on. */
  readonly owner: bigint;
  /** It is memory that the program has a view of. */
  readonly isMapped: boolean;
  run(): void;
}

/** An object that a wait was given. */
interface Given extends Destruction {
  readonly since: number;
  /** The end of the work that might still signal it. */
  marker?: Marker | undefined;
}

/** How long a wait on a destroyed object goes on, if the device has no work that could end it. */
const GRACE_MS = 1000;

const keyOf = ({ owner, type, handle }: Destruction) => `${owner} ${type} ${handle}`;

/** Objects that the program has destroyed, but that a pending wait keeps alive. */
export class PostponedDestructions {
  readonly #waits: ReadonlyMap<Wait, unknown>;
  readonly #keys = new Set<string>();
  /** In the order that the program asked, which has children before their parents. */
  readonly #given = new Set<Given>();
  /** By device. */
  readonly #mappings = new Map<bigint, HeldMappings<Destruction>>();
  readonly #errors: unknown[] = [];

  constructor(waits: ReadonlyMap<Wait, unknown>) {
    this.#waits = waits;
  }

  /** Returns false if nothing holds the object, which the caller then destroys. */
  add(destruction: Destruction): boolean {
    if (this.#keys.has(keyOf(destruction))) {
      const problem = 'is destroyed already, and lives on only for a pending wait';
      throw codecError(destruction.param, problem);
    }
    if (this.#isGiven(destruction)) this.#given.add({ ...destruction, since: performance.now() });
    else if (!destruction.isMapped || !this.#holdMapping(destruction)) return false;
    this.#keys.add(keyOf(destruction));
    return true;
  }

  /** Destroys what is no longer held. */
  runDue(): void {
    for (const [device, held] of this.#mappings) {
      const isAwaited = this.#waitOn(device) !== undefined;
      if (!isAwaited) this.#mappings.delete(device);
      for (const due of isAwaited ? held.takeDue() : held.takeAll()) this.#run(due);
    }
    for (const given of this.#given) {
      if (this.#isGiven(given)) continue;
      this.#given.delete(given);
      this.#run(given);
    }
  }

  /** The calls that asked for these destructions have returned, so only a wait can throw them. */
  takeErrors(): unknown[] {
    return this.#errors.splice(0);
  }

  /** Nothing can signal a destroyed object, once the work that was submitted is done. */
  assertCanEnd(wait: Wait): void {
    const given = [...this.#given].find((other) => takes(wait, other));
    if (!given || performance.now() - given.since < GRACE_MS) return;
    if ((given.marker ??= wait.markQueues?.())?.isReached(0n) === false) return;
    throw cannotEnd(wait, given);
  }

  #holdMapping(memory: Destruction): boolean {
    const markQueues = this.#waitOn(memory.owner)?.markQueues;
    if (!markQueues) return false;
    // A loop that never yields must not pile them up.
    this.runDue();
    const held = this.#mappings.get(memory.owner) ?? new HeldMappings<Destruction>(markQueues);
    this.#mappings.set(memory.owner, held);
    return held.hold(memory);
  }

  #run(destruction: Destruction): void {
    this.#keys.delete(keyOf(destruction));
    try {
      destruction.run();
    } catch (error) {
      this.#errors.push(error);
    }
  }

  #waitOn(device: bigint): Wait | undefined {
    return [...this.#waits.keys()].find((wait) => wait.device === device);
  }

  #isGiven(destruction: Destruction): boolean {
    return [...this.#waits.keys()].some((wait) => takes(wait, destruction));
  }
}

export function takes(wait: Wait, { type, handle, owner }: Destruction): boolean {
  if (type === 'VkInstance') return wait.instance === handle;
  return wait.device === owner && (type === 'VkDevice' || wait.takes(type, handle));
}

export function cannotEnd(wait: Wait, { type }: Destruction): Error {
  return new Error(`${wait.name} cannot end, because its ${type} was destroyed`);
}
