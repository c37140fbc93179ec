import type { Layout, MemberLayout, StructLayout } from '../../layout/index.js';
import { mayBeIgnored } from '../../layout/members.js';
import type { Shape } from '../../layout/shape.js';
import { isStruct } from '../../select/api.js';
import { loadCode, readCode } from '../shape-code.js';
import { use } from '../symbols.js';
import { variableName } from '../syntax.js';
import { neededSiblings, offsetCode, placeOf } from './siblings.js';
import { smallMembers } from './small-structs.js';

export interface Reads {
  /** Statements that come before the object. */
  readonly readFirst: readonly string[];
  /** The object's properties. */
  readonly reads: readonly string[];
}

export function readStatements(target: Layout, layout: StructLayout): Reads {
  const held = neededSiblings(layout, 'read');
  return {
    readFirst: held.map(
      (member) =>
        `const ${variableName(member.field.name)} = ${memberCode(target, layout, member)}`,
    ),
    reads: layout.members.map((member) => {
      const { name } = member.field;
      if (!held.includes(member)) return `${name}: ${memberCode(target, layout, member)}`;
      return variableName(name) === name ? name : `${name}: ${variableName(name)}`;
    }),
  };
}

function memberCode(target: Layout, layout: StructLayout, member: MemberLayout): string {
  const { field, shape, offset, bits } = member;
  if (bits) {
    const unit = loadCode('uint32', offsetCode(offset));
    const shifted = bits.shift > 0 ? `(${unit} >>> ${bits.shift})` : unit;
    const reachesTop = bits.shift + bits.width === 32;
    return reachesTop ? shifted : `${shifted} & 0x${(2 ** bits.width - 1).toString(16)}`;
  }
  const small = smallMembers(target, member)?.map(
    (inner) => `${inner.name}: ${loadCode(inner.shape.storage, offsetCode(inner.offset))}`,
  );
  if (small) return `{ ${small.join(', ')} }`;

  const { api } = target;
  const union = api.types.get(field.type);
  const isSelected = isStruct(union) && union.members.some(({ selection }) => selection?.length);
  const selector = isSelected && field.selector ? variableName(field.selector) : undefined;
  const code = readCode(shape, { ...placeOf(layout, member), selector });
  if (mayBeIgnored(layout, member)) {
    const isIgnored = `${use('isIgnored')}(arena, ${layout.struct.name}, at, '${field.name}')`;
    return `${isIgnored} ? ${ignoredCode(shape)} : ${code}`;
  }
  // The bytes decide, so that a validator can see a wrong sType.
  return field.value ? `${code} as ${api.values.get(field.value)?.value}` : code;
}

/** What a pointer decodes to when it is not followed. */
function ignoredCode({ kind }: Shape): string {
  if (kind === 'array') return use('IGNORED_ARRAY');
  return kind === 'bytes' ? use('IGNORED_BYTES') : 'null';
}
