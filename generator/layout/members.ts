import { structIn, type Layout, type MemberLayout, type StructLayout } from './index.js';
import { ALSO_IGNORED, ALWAYS_READ, COUNTED_BY_CHAIN } from './pointer-prose.js';
import { isPointer, lengthOf } from './shape.js';

/** Whether the driver ignores a pointer in some cases, in which it may then hold anything. */
export function mayBeIgnored({ struct }: StructLayout, { field, shape }: MemberLayout): boolean {
  const isFollowed = shape.kind === 'array' ? Boolean(shape.length) : isPointer(shape);
  if (!isFollowed || shape.kind === 'chain' || struct.kind === 'union') return false;
  const place = `${struct.name}.${field.name}`;
  const isMarked = Boolean(field.noAutoValidity) && !struct.returnedOnly;
  return ALSO_IGNORED.has(place) || (isMarked && !ALWAYS_READ.has(place));
}

export interface ChainedArray {
  readonly struct: StructLayout;
  readonly array: MemberLayout;
  /** The array's own count, in the chained struct. */
  readonly count: string;
}

/** The arrays in a struct's chain that one of its own members counts. */
export function chainedArraysCountedBy(
  layout: Layout,
  { struct: { name, extendedBy } }: StructLayout,
  member: string,
): ChainedArray[] {
  if (!COUNTED_BY_CHAIN.has(`${name}.${member}`)) return [];
  return extendedBy.flatMap((extender) => {
    const struct = structIn(layout, extender);
    return struct.members.flatMap((array) => {
      const count = lengthOf(array.shape)?.count?.name;
      return count ? [{ struct, array, count }] : [];
    });
  });
}
