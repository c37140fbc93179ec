import type { Arena } from '../../codec/arena.js';
import { codecError, type Label } from '../../codec/codec-error.js';
import type { FunctionInfo } from '../command-info.js';

/** An arena that has a driver behind it, and so can give a function an address. */
export interface CallbackHost {
  addressOfCallback(info: FunctionInfo, callback: Function): bigint;
}

/** The address of a JavaScript function. Any other value is left for the address check. */
export function callbackAddress(
  arena: Arena & Partial<CallbackHost>,
  value: unknown,
  describe: () => FunctionInfo,
  label: Label,
): unknown {
  if (typeof value !== 'function') return value;
  if (arena.addressOfCallback) return arena.addressOfCallback(describe(), value);
  throw codecError(
    label,
    'is a function, which has an address only as part of a command: give a bigint',
  );
}
