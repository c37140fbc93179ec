import { CallbackPool } from './callback-pool.js';
import type { CommandSet } from './command-info.js';
import type { Driver } from './driver.js';
import { RetainedMemory, type Releasable } from './retained-memory.js';
import type { Allocation } from './mapping.js';
import { Scratch } from './scratch.js';

/** A call that the driver finishes later, with its memory. */
export interface DeferredCall extends Releasable {
  /** Brings the arrays that the call returned up to date. */
  refresh(): void;
}

/** Scratch memory that grew past this for a large blob is freed instead of reused. */
const MAX_REUSED_BYTES = 2 ** 20;

/** The state that all the command tables of one driver share. */
export class DriverContext {
  readonly driver: Driver;
  readonly set: CommandSet;
  readonly pool: CallbackPool;
  readonly callbacks = new RetainedMemory();
  readonly deferred = new RetainedMemory<DeferredCall>();
  readonly allocations = new RetainedMemory<Allocation>();
  readonly enabled = new RetainedMemory<
    Releasable & { readonly names: ReadonlySet<string>; readonly apiVersion: number }
  >();
  /** A stack, as a callback may make calls while its caller's scratch is in use. */
  readonly #spare: Scratch[] = [];

  constructor(driver: Driver, set: CommandSet) {
    this.driver = driver;
    this.set = set;
    this.pool = new CallbackPool(driver);
  }

  takeScratch(): Scratch {
    return this.#spare.pop() ?? new Scratch(this.driver.memory, this.pool);
  }

  /** Releases the callbacks that no object took over. */
  returnScratch(scratch: Scratch): void {
    while (scratch.callbacks.length > 0) scratch.callbacks.pop()?.release();
    if (scratch.used > MAX_REUSED_BYTES) return;
    scratch.reset();
    this.#spare.push(scratch);
  }
}
