import type { ParamLayout } from '../../layout/command.js';
import type { Layout, MemberLayout, StructLayout } from '../../layout/index.js';
import { isPointer } from '../../layout/shape.js';
import { sTypeOf } from '../../select/api.js';
import { use } from '../symbols.js';
import { objectCode } from './params.js';

type Slot = Pick<MemberLayout, 'field' | 'shape' | 'offset'>;

/** The bytes that each argument counts as. */
const WORD_SIZE = 8;

/** A callback's `latePointers`. False if its arguments lead to something that cannot be copied. */
export function latePointersCode(layout: Layout, params: readonly ParamLayout[]): string | false {
  const slots = params.map(({ field, shape }, at) => ({ field, shape, offset: at * WORD_SIZE }));
  const pointers = pointersIn(layout, slots, []);
  return pointers !== undefined && `[${pointers.join(', ')}]`;
}

/** `path` has the structs that lead here, and last the one that the slots are of. */
function pointersIn(
  layout: Layout,
  slots: readonly Slot[],
  path: readonly StructLayout[],
): string[] | undefined {
  return allOrNothing(slots.map((slot) => pointersAt(layout, slot, slots, path)))?.flat();
}

function pointersAt(
  layout: Layout,
  { field, shape, offset }: Slot,
  siblings: readonly Slot[],
  path: readonly StructLayout[],
): string[] | undefined {
  if (shape.kind === 'scalar' || shape.kind === 'chars') return [];
  if (shape.kind === 'fixedArray') return shape.element.kind === 'scalar' ? [] : undefined;
  if (shape.kind === 'string') return [objectCode({ kind: `'string'`, at: offset })];
  if (shape.kind === 'chain') {
    const links = linksOf(layout, path);
    return links && [objectCode({ kind: `'chain'`, at: offset, links: `[${links.join(', ')}]` })];
  }

  const struct = layout.structs.get(field.type);
  if (!struct || path.includes(struct) || (field.pointers ?? 0) > 1) return undefined;
  if (!isPointer(shape)) {
    const members = struct.members.map((member) => ({ ...member, offset: offset + member.offset }));
    const pointers = pointersIn(layout, members, [...path, struct]);
    return struct.struct.kind === 'union' && pointers?.length ? undefined : pointers;
  }
  const count = siblings.find((other) => other.field.name === field.len?.[0]);
  if (shape.kind !== 'pointer' && count?.field.type !== 'uint32_t') return undefined;
  const copy = copyLayoutOf(layout, struct, struct.members, path);
  return copy && [objectCode({ kind: `'elements'`, at: offset, countAt: count?.offset, ...copy })];
}

function linksOf(layout: Layout, path: readonly StructLayout[]): string[] | undefined {
  const links = (path.at(-1)?.struct.extendedBy ?? []).flatMap((name) => {
    const link = layout.structs.get(name);
    const sType = link && sTypeOf(link.struct);
    if (!link || !sType) return [];
    // A link's own pNext is the rest of the same chain.
    const members = link.members.filter(({ shape }) => shape.kind !== 'chain');
    const copy = copyLayoutOf(layout, link, members, path);
    return [copy && objectCode({ sType: use(sType), ...copy })];
  });
  return allOrNothing(links);
}

function copyLayoutOf(
  layout: Layout,
  struct: StructLayout,
  members: readonly Slot[],
  path: readonly StructLayout[],
) {
  const pointers = pointersIn(layout, members, [...path, struct]);
  if (!pointers) return undefined;
  return { size: struct.size, pointers: pointers.length > 0 && `[${pointers.join(', ')}]` };
}

function allOrNothing<T>(items: readonly (T | undefined)[]): T[] | undefined {
  const found = items.filter((item) => item !== undefined);
  return found.length === items.length ? found : undefined;
}
