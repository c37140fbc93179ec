import { CallbackPool } from './callback-pool.js';
import type { CommandSet } from './command-info.js';
import type { Driver } from './driver.js';
import { Holdings, type Held } from './holdings.js';
import type { Allocation } from './mapping.js';
import { Scratch } from './scratch.js';

/** A call that the driver finishes later, with its memory. */
export interface Deferred extends Held {
  /** Brings the arrays that the call returned up to date. */
  refresh(): void;
}

/** Scratch that grew for a large blob is let go, and not kept for the small calls after it. */
const MAX_KEPT_BYTES = 2 ** 20;

/** What all the command tables of one driver share. */
export class Session {
  readonly driver: Driver;
  readonly set: CommandSet;
  readonly pool: CallbackPool;
  readonly callbacks = new Holdings();
  readonly deferred = new Holdings<Deferred>();
  readonly allocations = new Holdings<Allocation>();
  readonly enabled = new Holdings<Held & { readonly names: ReadonlySet<string> }>();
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
    if (scratch.used > MAX_KEPT_BYTES) return;
    scratch.reset();
    this.#spare.push(scratch);
  }
}
