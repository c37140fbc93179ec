import { noteCreatedHandles } from './created-handles.js';
import type { Releasable } from '../retained-memory.js';

/** Calls that a driver made on its other threads, and that are still to reach their callbacks. */
export interface Mailbox {
  deliver(): void;
}

/**
 * Which commands and callbacks of a driver are running, and so where a callback's error goes: to
 * the command that is running, or else to the runtime as an uncaught exception.
 */
export class CallbackActivity {
  /** Whether `finishCommand` may have anything to do. */
  hasWork = false;
  /** Those begun in the innermost callback. A layer makes commands inside the program's. */
  #commands = 0;
  #callbacks = 0;
  /** An exception cannot pass through C frames, so it waits here. */
  #errors: unknown[] = [];
  #created: readonly bigint[] = [];
  #isCheckQueued = false;
  /** Callbacks that were released while a callback ran, which may have been one of them. */
  readonly #released: Releasable[] = [];
  readonly #mailboxes = new Set<Mailbox>();

  /** A command may go without this and `leaveCommand` if it makes no commands of its own. */
  enterCommand(): void {
    if (this.#commands++ === 0) this.#reportErrors();
  }

  leaveCommand(): void {
    this.#commands--;
  }

  /** The command that is running will throw a callback's error. */
  get isFailing(): boolean {
    return this.#commands === 1 && this.#errors.length > 0;
  }

  /** Gives that error the handles which the command cannot return. */
  keepCreated(handles: readonly bigint[]): void {
    this.#created = handles;
  }

  /** Throws the first error of the command's callbacks, now that the driver has returned. */
  finishCommand(): void {
    if (this.#commands > 0) return;
    if (this.#callbacks === 0) {
      for (const mailbox of this.#mailboxes) mailbox.deliver();
      while (this.#released.length > 0) this.#released.pop()?.release();
      this.hasWork = this.#mailboxes.size > 0;
    }
    if (this.#errors.length === 0) return;
    const [error, ...others] = this.#errors.splice(0);
    suppress(error, others);
    noteCreatedHandles(error, this.#created);
    this.#created = [];
    throw error;
  }

  /** Returns `otherwise` if the callback throws. */
  runCallback<T>(callback: () => T, otherwise: T): T {
    // Queued first, so that it precedes any code that the callback wakes.
    this.#queueCheck();
    const [commands, errors, created] = [this.#commands, this.#errors, this.#created];
    [this.#commands, this.#errors, this.#created] = [0, [], []];
    this.#callbacks++;
    try {
      return callback();
    } catch (error) {
      errors.push(error);
      this.hasWork = true;
      return otherwise;
    } finally {
      this.#reportErrors();
      this.#callbacks--;
      [this.#commands, this.#errors, this.#created] = [commands, errors, created];
    }
  }

  /** Makes a call that no running command caused, so that none throws its error. */
  runLate(call: () => void): void {
    const before = this.#errors.length;
    this.runCallback(call, undefined);
    throwUncaught(this.#errors.splice(before));
  }

  release(callback: Releasable): void {
    if (this.#callbacks === 0) return callback.release();
    this.#released.push(callback);
    this.hasWork = true;
  }

  /** Every command delivers from a mailbox until it is unwatched. */
  watch(mailbox: Mailbox): void {
    this.#mailboxes.add(mailbox);
    this.hasWork = true;
  }

  unwatch(mailbox: Mailbox): void {
    this.#mailboxes.delete(mailbox);
  }

  /** Commands are synchronous, so an error that is still here by the next microtask has none. */
  #queueCheck(): void {
    if (this.#isCheckQueued) return;
    this.#isCheckQueued = true;
    queueMicrotask(() => {
      this.#isCheckQueued = false;
      this.#reportErrors();
    });
  }

  #reportErrors(): void {
    if (this.#errors.length > 0) throwUncaught(this.#errors.splice(0));
  }
}

/** A command throws only its first error, which lists the others if it can. */
function suppress(first: unknown, later: readonly unknown[]): void {
  const value = later.filter((error) => error !== first);
  if (value.length === 0) return;
  const property = { value, configurable: true, writable: true, enumerable: true };
  if (first instanceof Object && Reflect.defineProperty(first, 'suppressed', property)) return;
  for (const error of value) console.error('vkts: A callback also threw', error);
}

function throwUncaught(errors: readonly unknown[]): void {
  for (const error of errors) {
    queueMicrotask(() => {
      throw error;
    });
  }
}
