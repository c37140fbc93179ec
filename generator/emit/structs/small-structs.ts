import type { Layout, MemberLayout } from '../../layout/index.js';
import type { Scalar } from '../../layout/shape.js';

export interface SmallMember {
  readonly name: string;
  readonly shape: Scalar;
  /** From the start of the enclosing struct. */
  readonly offset: number;
}

/**
 * The members of a nested struct that is a few plain numbers, such as an extent. Its holder codes
 * those in place, as a call would cost more than they do.
 */
export function smallMembers(
  { structs }: Layout,
  { shape, offset }: MemberLayout,
): SmallMember[] | undefined {
  const nested = shape.kind === 'struct' ? structs.get(shape.type) : undefined;
  if (nested?.struct.kind !== 'struct' || nested.padding.length > 0) return undefined;
  const members = nested.members.flatMap(({ field, shape: inner, offset: within, bits }) =>
    inner.kind === 'scalar' && inner.role === 'number' && !bits
      ? [{ name: field.name, shape: inner, offset: offset + within }]
      : [],
  );
  return members.length === nested.members.length && members.length <= 3 ? members : undefined;
}
