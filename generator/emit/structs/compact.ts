import type { MemberLayout, StructLayout } from '../../layout/index.js';
import { mayBeIgnored } from '../../layout/members.js';
import { matrixElementOf } from '../../layout/shape.js';
import { sTypeOf } from '../../select/api.js';
import type { Context } from '../context.js';
import { familyOf } from '../families.js';
import { elementCode, elementOf } from '../shape-code.js';
import { use } from '../symbols.js';
import { isDispatchable } from './required.js';
import { neededSiblings } from './siblings.js';
import { topicOf } from './topics.js';

/** A struct that no hot loop uses is described to a shared codec, which makes `vkts` load sooner. */
export function isCompact(context: Context, layout: StructLayout): boolean {
  return isCold(context, layout) && isDescribable(layout);
}

function isCold({ api, frameStructs }: Context, { struct }: StructLayout): boolean {
  const topic = topicOf(api, struct);
  if (/^(features|properties|video)\//.test(topic)) return true;
  // One with no sType may be a record in a buffer, of which a program writes thousands.
  if (frameStructs.has(struct.name) || !sTypeOf(struct)) return false;
  return !/^(surfaces|swapchains)$/.test(topic) && !familyOf(api, struct.origin).startsWith('core');
}

/** Each member must stand alone: no count or selector, and nothing that only a call can give. */
function isDescribable(layout: StructLayout): boolean {
  const standsAlone = ({ shape }: MemberLayout) =>
    shape.kind === 'scalar'
      ? shape.role !== 'callback'
      : shape.kind !== 'array' && shape.kind !== 'bytes';
  return neededSiblings(layout, 'read').length === 0 && layout.members.every(standsAlone);
}

export function describedMembers({ api }: Context, layout: StructLayout) {
  return layout.members.map((member) => ({
    name: member.field.name,
    offset: member.offset,
    element: isDispatchable(api, layout, member)
      ? use('DISPATCHABLE')
      : memberElement(layout, member),
  }));
}

function memberElement(layout: StructLayout, member: MemberLayout): string {
  const { shape, bits } = member;
  if (bits) return `${use('bitfield')}(${bits.shift}, ${bits.width})`;
  if (mayBeIgnored(layout, member))
    return `${use('ignorable')}(${layout.struct.name}, ${member.offset}, ${elementCode(shape)})`;
  if (shape.kind === 'scalar' && shape.takesBytes)
    return `${use('addressOrBytes')}(${elementCode(shape)})`;
  const number = matrixElementOf(shape);
  if (number && shape.kind === 'fixedArray')
    return `${use('matrixOf')}(${shape.capacity}, ${elementOf(shape)}, ${elementCode(number)})`;
  return shape.kind === 'chain' ? use('CHAIN') : elementCode(shape);
}
