import type { CommandInfo } from './command-info.js';
import type { Driver, Word } from './driver.js';

/** Sees the arguments of a call as the program gave them, before they are encoded. */
export type ArgumentWatcher = (args: readonly unknown[]) => void;

/** A property of the driver, so that it survives a spread and `Object.create`. */
export const WATCH_ARGUMENTS = /* @__PURE__ */ Symbol.for('vkts.watchArguments.1');

export const CHECK_REFUSED_CALL = /* @__PURE__ */ Symbol.for('vkts.checkRefusedCall.1');

/** A driver that wants to see what the bytes of a call do not show. */
export interface WatchedDriver extends Driver {
  [WATCH_ARGUMENTS]?(command: CommandInfo): ArgumentWatcher | undefined;
  /** Sees a call that its wrapper is about to refuse, and may throw a better error first. */
  [CHECK_REFUSED_CALL]?(command: CommandInfo, words: readonly Word[]): void;
}

type Wrapper = (...args: never[]) => unknown;

export function watcherOf(
  driver: WatchedDriver,
  command: CommandInfo,
): ArgumentWatcher | undefined {
  return driver[WATCH_ARGUMENTS]?.(command);
}

/** The wrapper itself, unless the driver watches this command. */
export function watchingArguments(driver: Driver, command: CommandInfo, wrapper: Wrapper): Wrapper {
  const watch = watcherOf(driver, command);
  if (!watch) return wrapper;
  return (...args) => {
    watch(args);
    return wrapper(...args);
  };
}
