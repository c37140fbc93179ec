import { CallbackPool } from './callbacks/callback-pool.js';
import type { CommandSet } from './command-info.js';
import type { Driver } from './driver.js';
import { driverStateOf, type DriverState } from './driver-state.js';
import { Scratch } from './scratch.js';

/** Scratch memory that grew past this for a large blob is freed instead of reused. */
const MAX_REUSED_BYTES = 2 ** 20;

/** What the tables of one package need to call one `Driver` object. */
export class DriverContext {
  readonly driver: Driver;
  readonly set: CommandSet;
  readonly pool: CallbackPool;
  readonly state: DriverState;
  /** A stack, as a callback may make calls while its caller's scratch is in use. */
  readonly #spare: Scratch[] = [];

  constructor(driver: Driver, set: CommandSet) {
    this.driver = driver;
    this.set = set;
    this.state = driverStateOf(driver.memory);
    this.pool = new CallbackPool(driver, this.state.activity);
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
