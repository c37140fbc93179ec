import { signatureOf, type FunctionInfo } from './command-info.js';
import type { Driver, DriverCallback, DriverFunction } from './driver.js';
import { IncomingCall } from './incoming-call.js';
import { toWord } from './words.js';

interface Entry {
  readonly registered: DriverCallback;
  refCount: number;
}

/**
 * The JavaScript functions that a driver can call. A function has one address however many objects
 * use it, because an FFI can register only a limited number.
 */
export class CallbackPool {
  readonly #driver: Driver;
  /** Keyed by the name of the function's C type first. */
  readonly #entries = new Map<string, Map<Function, Entry>>();
  /** Callbacks that were released while a callback ran, which may have been one of them. */
  readonly #pendingRelease: DriverCallback[] = [];
  #running = 0;
  /** An exception cannot pass through C frames, so it waits here. */
  #thrown: { error: unknown } | undefined;

  constructor(driver: Driver) {
    this.#driver = driver;
  }

  retain(info: FunctionInfo, callback: Function): DriverCallback {
    const entries = this.#entries.get(info.name) ?? new Map<Function, Entry>();
    const entry = entries.get(callback) ?? {
      registered: this.#driver.registerCallback(signatureOf(info), this.#adapt(info, callback)),
      refCount: 0,
    };
    entry.refCount++;
    this.#entries.set(info.name, entries.set(callback, entry));
    return {
      address: entry.registered.address,
      release: () => {
        if (--entry.refCount > 0) return;
        entries.delete(callback);
        if (this.#running > 0) this.#pendingRelease.push(entry.registered);
        else entry.registered.release();
      },
    };
  }

  /** Runs after every command. Throws what a callback threw, now that the driver has returned. */
  afterCommand(): void {
    while (this.#pendingRelease.length > 0 && this.#running === 0)
      this.#pendingRelease.pop()?.release();
    const thrown = this.#thrown;
    if (!thrown) return;
    this.#thrown = undefined;
    throw thrown.error;
  }

  #adapt(info: FunctionInfo, callback: Function): DriverFunction {
    const { name, params, returns } = info;
    return (...words) => {
      // Set aside, or a command that this callback makes would throw an earlier one's error.
      let thrown = this.#thrown;
      this.#thrown = undefined;
      this.#running++;
      try {
        const call = new IncomingCall(info, words, this.#driver.memory);
        const args = params.map((param) => call.read(param.name));
        const result: unknown = Reflect.apply(callback, undefined, args);
        return returns && toWord[returns](result ?? 0, `the result of ${name}`);
      } catch (error) {
        thrown ??= { error };
        return returns && toWord[returns](0, name);
      } finally {
        this.#running--;
        this.#thrown = thrown ?? this.#thrown;
      }
    };
  }
}
