import type { CallbackHost } from '../callbacks.js';
import { signatureOf, type FunctionInfo } from './command-info.js';
import { DriverArena } from './driver-arena.js';
import type { Driver, DriverCallback, DriverFunction } from './driver.js';
import { IncomingCall } from './incoming-call.js';
import { toWord } from './words.js';

/** The memory of one call, and the callbacks that its arguments held. */
export class Scratch extends DriverArena implements CallbackHost {
  callbacks: DriverCallback[] = [];
  readonly #driver: Driver;
  readonly #onThrow: (error: unknown) => void;

  /** An exception cannot pass through C frames, so a callback's goes to `onThrow`. */
  constructor(driver: Driver, onThrow: (error: unknown) => void) {
    super(driver.memory);
    this.#driver = driver;
    this.#onThrow = onThrow;
  }

  hostCallback(info: FunctionInfo, callback: Function): bigint {
    const { name, params, returns } = info;
    const adapter: DriverFunction = (...words) => {
      try {
        const call = new IncomingCall(info, words, this.#driver.memory);
        const result: unknown = Reflect.apply(
          callback,
          undefined,
          params.map((param) => call.read(param.name)),
        );
        return returns && toWord[returns](result ?? 0, `the result of ${name}`);
      } catch (error) {
        this.#onThrow(error);
        return returns && toWord[returns](0, name);
      }
    };
    const registered = this.#driver.registerCallback(signatureOf(info), adapter);
    this.callbacks.push(registered);
    return registered.address;
  }
}
