/** An argument of a command's wrapper, or a member of it. */
export interface ArgumentPlace {
  readonly arg: number;
  readonly member?: string;
}

/** A command that waits. */
export type WaitInfo = {
  readonly name: string;
  /** The objects that it is given. A place holds one handle, or an array of them. */
  readonly handles: readonly (ArgumentPlace & { readonly type: string })[];
} & (
  | { readonly kind: 'timeout'; readonly timeout: ArgumentPlace }
  /** Its first argument is the queue or the device that must go idle. */
  | { readonly kind: 'idle' }
  /** It waits if `flags` has `bit`. Without all of `cleared`, it tells whether it would. */
  | {
      readonly kind: 'flag';
      readonly flags: ArgumentPlace;
      readonly bit: number;
      readonly cleared: number;
    }
);
