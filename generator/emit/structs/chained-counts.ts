import type { Layout, StructLayout } from '../../layout/index.js';
import { chainedArraysCountedBy } from '../../layout/members.js';
import { sTypeOf } from '../../select/api.js';
import { elementOf } from '../shape-code.js';
import { use } from '../symbols.js';

/** Extends `own`, the code for a count that is left out, to look in the chain when it gives 0. */
export function withChainedCount(
  target: Layout,
  layout: StructLayout,
  member: string,
  own: string | undefined,
): string | undefined {
  const links = chainedArraysCountedBy(target, layout, member).map(
    ({ struct, array, count }) =>
      `[${use(sTypeOf(struct.struct) ?? '')}, '${count}', '${array.field.name}', ${elementOf(array.shape)}]`,
  );
  if (links.length === 0) return own;
  return `(${own ?? 0} || ${use('countInChain')}(value.pNext, [${links.join(', ')}]))`;
}
