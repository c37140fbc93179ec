import type { Arena } from './arena.js';
import type { AnyCodec } from './codec.js';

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

// What an ignored array decodes to. A validator tells these by identity from an array that is missing.
export const IGNORED_ARRAY = /* @__PURE__ */ Object.freeze([]) as never[];
export const IGNORED_BYTES = /* @__PURE__ */ new Uint8Array(0);
