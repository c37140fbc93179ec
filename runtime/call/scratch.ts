import type { CallbackHost } from './callback-address.js';
import type { CallbackPool } from './callback-pool.js';
import type { FunctionInfo } from './command-info.js';
import { DriverArena } from './driver-arena.js';
import type { DriverCallback, DriverMemory } from './driver.js';

/** The memory of one call, and the callbacks that its arguments held. */
export class Scratch extends DriverArena implements CallbackHost {
  readonly callbacks: DriverCallback[] = [];
  readonly #pool: CallbackPool;

  constructor(memory: DriverMemory, pool: CallbackPool) {
    super(memory);
    this.#pool = pool;
  }

  hostCallback(info: FunctionInfo, callback: Function): bigint {
    const held = this.#pool.hold(info, callback);
    this.callbacks.push(held);
    return held.address;
  }
}
