import type { CallbackActivity } from './callback-activity.js';
import type { CallbackInfo, CallbackSignature } from './callback-info.js';
import { signatureOf } from '../command-info.js';
import type { Driver, DriverCallback, DriverFunction, Word } from '../driver.js';
import { IncomingCall } from '../incoming-call.js';
import { toWord } from '../words.js';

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
  readonly #activity: CallbackActivity;
  /** Keyed by the name of the function's C type first. */
  readonly #entries = new Map<string, Map<Function, Entry>>();

  constructor(driver: Driver, activity: CallbackActivity) {
    this.#driver = driver;
    this.#activity = activity;
  }

  retain(info: CallbackInfo, callback: Function): DriverCallback {
    const entries = this.#entries.get(info.name) ?? new Map<Function, Entry>();
    const entry = entries.get(callback) ?? {
      registered: this.#register(info, callback),
      refCount: 0,
    };
    entry.refCount++;
    this.#entries.set(info.name, entries.set(callback, entry));
    return {
      address: entry.registered.address,
      release: () => {
        if (--entry.refCount > 0) return;
        entries.delete(callback);
        this.#activity.release(entry.registered);
      },
    };
  }

  /**
   * Runs after every command, once its outputs are read. It delivers what the driver's other
   * threads have reported, and throws what a callback of this command threw.
   */
  afterCommand(): void {
    if (this.#activity.hasWork) this.#activity.finishCommand();
  }

  #register(info: CallbackInfo, callback: Function): DriverCallback {
    const signature: CallbackSignature = { ...signatureOf(info), latePointers: info.latePointers };
    return this.#driver.registerCallback(signature, this.#adapt(info, callback));
  }

  #adapt(info: CallbackInfo, callback: Function): DriverFunction {
    const zero = resultWord(info, 0);
    return (...words) =>
      this.#activity.runCallback(() => {
        const call = new IncomingCall(info, words, this.#driver.memory);
        const args = info.params.map((param) => call.read(param.name));
        return resultWord(info, Reflect.apply(callback, undefined, args));
      }, zero);
  }
}

function resultWord({ name, returns }: CallbackInfo, result: unknown): Word | undefined {
  // An arrow function returns whatever its expression gives.
  if (returns === 'bool32') return result === true || result === 1 ? 1 : 0;
  return returns && toWord[returns](result ?? 0, `the result of ${name}`);
}
