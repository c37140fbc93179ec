import { POINTER_SIZE } from '../codec/abi.js';
import { addressAt, type Arena } from '../codec/arena.js';
import type { Label } from '../codec/codec-error.js';
import type { ElementCodec } from '../codec/codec.js';
import { isNullAt, writeAddress } from '../codec/pointers.js';
import { nullHandleError } from './words.js';

/** An arena whose bytes go to a driver. */
export interface CallArena {
  readonly isCall: true;
}

/** A driver reads through a dispatchable handle, so a call refuses a null one that `encode` takes. */
export const DISPATCHABLE: ElementCodec<bigint> = {
  size: POINTER_SIZE,
  align: POINTER_SIZE,
  write(arena: Arena & Partial<CallArena>, at, value, label: Label = '') {
    const view = arena.viewAt(at, POINTER_SIZE);
    writeAddress(view, at, value, label);
    if (arena.isCall && isNullAt(view, at)) throw nullHandleError(label, 0n);
  },
  read: (arena, at) => addressAt(arena.viewAt(at, POINTER_SIZE), at),
  isBigint: true,
};
