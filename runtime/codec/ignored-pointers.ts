import type { Arena } from './arena.js';
import type { AnyCodec, ElementCodec } from './codec.js';

/** An arena over a caller's memory, where a pointer that Vulkan ignores may lead nowhere. */
export interface PointerScreen {
  ignores(struct: AnyCodec, at: number, member: string): boolean;
}

/** Whether to leave a pointer member unread. A plain arena checks bounds, so it reads them all. */
export function isIgnored(
  arena: Arena & Partial<PointerScreen>,
  struct: AnyCodec,
  at: number,
  member: string,
): boolean {
  return arena.ignores !== undefined && arena.ignores(struct, at, member);
}

/** The same for a pointer at `offset` in a struct that is described. Its label is its name. */
export function ignorable<T>(
  struct: AnyCodec,
  offset: number,
  pointer: ElementCodec<T | null>,
): ElementCodec<T | null> {
  return {
    ...pointer,
    read: (arena, at, label) =>
      isIgnored(arena, struct, at - offset, String(label)) ? null : pointer.read(arena, at, label),
  };
}

// What an ignored array decodes to. A validator tells these by identity from an array that is missing.
export const IGNORED_ARRAY = /* @__PURE__ */ Object.freeze([]) as never[];
export const IGNORED_BYTES = /* @__PURE__ */ new Uint8Array(0);
