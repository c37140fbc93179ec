import type { CallbackHost } from './callback-address.js';
import type { CallbackPool } from './callback-pool.js';
import type { FunctionInfo } from './command-info.js';
import { DriverArena } from './driver-arena.js';
import type { DriverCallback, DriverMemory } from './driver.js';

/** The memory of one call, and the callbacks in its arguments. */
export class Scratch extends DriverArena implements CallbackHost {
  readonly callbacks: DriverCallback[] = [];
  readonly #pool: CallbackPool;

  constructor(memory: DriverMemory, pool: CallbackPool) {
    super(memory);
    this.#pool = pool;
  }

  addressOfCallback(info: FunctionInfo, callback: Function): bigint {
    const registered = this.#pool.retain(info, callback);
    this.callbacks.push(registered);
    return registered.address;
  }
}
