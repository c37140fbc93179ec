import type { Abi } from '../../layout/abi.js';
import type { Layout, MemberLayout, StructLayout } from '../../layout/index.js';
import { lengthOf } from '../../layout/shape.js';
import type { Api } from '../../select/api.js';
import { checkCode, countCode, storeCode, writeCode } from '../shape-code.js';
import { use } from '../symbols.js';
import { variableName } from '../syntax.js';
import { withChainedCount } from './chained-counts.js';
import { isDispatchable, mayBeZero } from './required.js';
import { arraysCountedBy, neededSiblings, offsetCode, placeOf } from './siblings.js';
import { smallMembers, type SmallMember } from './small-structs.js';

/** The statements of a struct's `write`, which sets every one of its bytes. */
export function writeStatements(target: Layout, layout: StructLayout): string[] {
  const { abi } = target;
  const held = neededSiblings(layout, 'write');
  const checked = (member: MemberLayout): string =>
    held.includes(member) ? variableName(member.field.name) : checkedInput(target, layout, member);

  const stores = layout.members.flatMap((member, index) => {
    const { field, shape, offset, bits } = member;
    const at = offsetCode(offset);
    if (bits) {
      if (layout.members[index - 1]?.offset === offset) return [];
      const unit = layout.members.filter((other) => other.offset === offset);
      const parts = unit.map((part) =>
        part.bits?.shift ? `(${checked(part)} << ${part.bits.shift})` : checked(part),
      );
      return { offset, code: storeCode(abi, 'uint32', at, parts.join(' | ')) };
    }
    const element = isDispatchable(target.api, layout, member) ? use('DISPATCHABLE') : undefined;
    if (shape.kind === 'scalar' && element) {
      return {
        offset,
        code: `${element}.write(arena, ${at}, value.${field.name}, '${field.name}')`,
      };
    }
    if (shape.kind === 'scalar') {
      return { offset, code: storeCode(abi, shape.storage, at, checked(member)) };
    }
    const small = smallMembers(target, member);
    if (small) return smallStructCode(abi, field.name, small).map((code) => ({ offset, code }));
    const place = { ...placeOf(layout, member), element };
    const code = writeCode(abi, shape, place, `value.${field.name}`, mayBeNull(layout, member));
    return { offset, code };
  });
  const padding = layout.padding.map(({ offset, size }) => ({
    offset,
    code:
      size === 4
        ? storeCode(abi, 'uint32', offsetCode(offset), '0')
        : `${use('clearBytes')}(view, ${offsetCode(offset)}, ${size})`,
  }));

  const header = headerCode(target.api, layout);
  const rest = [...stores, ...padding].filter(({ offset }) => offset >= (header?.size ?? 0));

  return [
    ...held.map((m) => `const ${variableName(m.field.name)} = ${checkedInput(target, layout, m)}`),
    ...(header ? [header.code] : []),
    ...rest.sort((a, b) => a.offset - b.offset).map(({ code }) => code),
  ];
}

function smallStructCode(abi: Abi, name: string, members: readonly SmallMember[]): string[] {
  const variable = variableName(name);
  return [
    // In the struct's own code, V8 settles this test with the check that reading a member needs anyway.
    `const ${variable} = value.${name}?.constructor === Object ? value.${name} : ${use('asStruct')}(value.${name}, '${name}')`,
    ...members.map(({ name: inner, shape, offset }) => {
      const checked = checkCode(shape, `${variable}.${inner}`, `${name}.${inner}`);
      return storeCode(abi, shape.storage, offsetCode(offset), checked);
    }),
  ];
}

/** Only a count that promises elements makes a missing array an error. */
function mayBeNull({ struct }: StructLayout, { field, shape }: MemberLayout): boolean {
  const hasNoRules = struct.returnedOnly || struct.name.startsWith('StdVideo');
  return hasNoRules || mayBeZero(field) || !lengthOf(shape)?.count;
}

function headerCode(
  api: Api,
  { members }: StructLayout,
): { code: string; size: number } | undefined {
  const [sType, pNext] = members;
  if (sType?.field.name !== 'sType' || pNext?.shape.kind !== 'chain') return undefined;
  const known = api.values.get(sType.field.value ?? '');
  const input = known ? `value.sType ?? ${known.value}` : 'value.sType';
  return {
    code: `${use('writeHeader')}(arena, view, at, ${input}, value.pNext, ${use('chainedStruct')})`,
    size: pNext.offset + pNext.size,
  };
}

function checkedInput(target: Layout, layout: StructLayout, member: MemberLayout): string {
  const { field, shape, bits } = member;
  const count = withChainedCount(target, layout, field.name, impliedCount(layout, field.name));
  const fallback = field.value ? use(field.value) : count;
  const input = fallback ? `value.${field.name} ?? ${fallback}` : `value.${field.name}`;
  if (bits) return `${use('asBitfield')}(${input}, ${bits.width}, '${field.name}')`;
  return shape.kind === 'scalar' ? checkCode(shape, input, field.name) : input;
}

function impliedCount(layout: StructLayout, name: string): string | undefined {
  const counts = arraysCountedBy(layout, name).map(({ field, shape }) => {
    const count = countCode(shape, `value.${field.name}`);
    const factor = lengthOf(shape)?.count?.factor;
    return factor === 1 ? count : `${count} * ${factor}`;
  });
  if (counts.length === 0) return undefined;
  return counts.reduce((all, next) => `${use('sharedCount')}('${name}', ${all}, ${next})`);
}
