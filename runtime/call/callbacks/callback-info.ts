import type { FunctionInfo } from '../command-info.js';
import type { Signature } from '../driver.js';

/** A struct, as far as copying it and all that it points to needs. */
export interface CopyLayout {
  readonly size: number;
  readonly pointers?: readonly CopiedPointer[];
}

/** `at` and `countAt` are offsets in the struct. A count has 32 bits. */
export type CopiedPointer =
  | { readonly kind: 'string'; readonly at: number }
  | ({ readonly kind: 'elements'; readonly at: number; readonly countAt?: number } & CopyLayout)
  | { readonly kind: 'chain'; readonly at: number; readonly links: readonly CopiedLink[] };

export interface CopiedLink extends CopyLayout {
  readonly sType: number;
}

export interface LateDelivery {
  /**
   * Set if the driver can do without the result, so that a call may be copied and made later.
   * These are the pointers among the arguments, each of which counts as 8 bytes of a struct.
   */
  readonly latePointers?: readonly CopiedPointer[];
}

export type CallbackInfo = FunctionInfo & LateDelivery;
export type CallbackSignature = Signature & LateDelivery;
