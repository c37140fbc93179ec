import { isRequired } from '../emit/structs/required.js';
import { structIn, type Layout, type MemberLayout, type StructLayout } from '../layout/index.js';
import { countText, listText, offsetText, typeText } from '../notation.js';
import { sTypeOf, type ApiStruct } from '../select/api.js';
import { breakage, note, type Change, type Findings, type Placement } from './change.js';
import { compareFields } from './fields.js';
import { compareLists, differs } from './names.js';
import type { Sides } from './sides.js';

export function describeStruct(side: Layout, struct: ApiStruct): string {
  const size = countText(structIn(side, struct.name).size, 'byte');
  return struct.extends?.length ? `${size}, extends ${listText(struct.extends)}` : size;
}

export function compareStructs(sides: Sides, before: ApiStruct, after: ApiStruct): Findings {
  const [old, next] = [structIn(sides.before, before.name), structIn(sides.after, after.name)];
  const sType = ({ api }: Layout, struct: ApiStruct) =>
    api.values.get(sTypeOf(struct) ?? '')?.value ?? 'none';
  const { gained, lost } = compareLists(sides, before.extends, after.extends);
  return [
    differs('size', old.size, next.size),
    differs('alignment', old.align, next.align),
    differs('sType', sType(sides.before, before), sType(sides.after, after)),
    ...compareMembers(sides, old, next),
    lost.length > 0 && breakage(`no longer extends ${listText(lost)}`),
    gained.length > 0 && note(`now extends ${listText(gained)}`),
    before.returnedOnly !== after.returnedOnly &&
      note(after.returnedOnly ? 'now only returned by the driver' : 'may now be an input'),
    before.allowDuplicate !== after.allowDuplicate &&
      note(`may ${after.allowDuplicate ? 'now' : 'no longer'} stand twice in a chain`),
  ];
}

function compareMembers(sides: Sides, old: StructLayout, next: StructLayout): Findings {
  const pairs = next.members.map((member) => ({ member, former: formerOf(old, next, member) }));
  const lost = old.members.filter((member) => !pairs.some(({ former }) => former === member));
  const moved = pairs.filter(({ member, former }) => former && !isInPlace(former, member));
  const needs = (side: Layout, owner: StructLayout, member: MemberLayout) =>
    owner.struct.kind === 'struct' && isRequired(side, owner, member);

  return [
    ...lost.map(({ field }) => breakage(`${field.name}: removed`)),
    ...pairs.flatMap(({ member, former }): Findings => {
      const { name } = member.field;
      const isNeeded = needs(sides.after, next, member);
      if (!former)
        return [isNeeded ? breakage(`${name}: added, required`) : note(`${name}: added`)];
      const wasNeeded = needs(sides.before, old, former);
      return [
        former.field.name !== name && breakage(`${former.field.name}: renamed to ${name}`),
        ...compareFields(sides, former, member),
        isNeeded && !wasNeeded && breakage(`${name}: now required`),
        wasNeeded && !isNeeded && note(`${name}: no longer required`),
        ...compareAttributes(sides, former, member),
      ];
    }),
    moved.length > 0 &&
      breakage(`moved: ${listText(moved.map(({ member }) => member.field.name))}`),
  ];
}

/** The member of the same name, or else the one that stood in its place under another. */
function formerOf(old: StructLayout, next: StructLayout, member: MemberLayout) {
  const has = ({ members }: StructLayout, { field }: MemberLayout) =>
    members.find((other) => other.field.name === field.name);
  const inPlace = old.members[next.members.indexOf(member)];
  const isRenamed = inPlace && !has(next, inPlace) && inPlace.field.type === member.field.type;
  return has(old, member) ?? (isRenamed ? inPlace : undefined);
}

function isInPlace(before: MemberLayout, after: MemberLayout): boolean {
  return offsetText(before) === offsetText(after);
}

function compareAttributes(sides: Sides, before: MemberLayout, after: MemberLayout): Findings {
  const [old, next] = [before.field, after.field];
  const { gained, lost } = compareLists(sides, old.selection, next.selection);
  return [
    !old.deprecated && !!next.deprecated && note(`${next.name}: deprecated`),
    differs(`${next.name}: selector`, old.selector ?? 'none', next.selector ?? 'none', note),
    lost.length > 0 && breakage(`${next.name}: no longer selected by ${listText(lost)}`),
    gained.length > 0 && note(`${next.name}: now selected by ${listText(gained)}`),
  ];
}

export function layoutChange(sides: Sides, before: ApiStruct, after: ApiStruct): Change['layout'] {
  const [old, next] = [structIn(sides.before, before.name), structIn(sides.after, after.name)];
  const outline = ({ size, align, members }: StructLayout) =>
    [size, align, ...members.map((member) => `${member.field.name} ${offsetText(member)}`)].join();
  if (outline(old) === outline(next)) return undefined;
  return { before: placementOf(old), after: placementOf(next) };
}

function placementOf({ size, align, members }: StructLayout): Placement {
  return {
    size,
    align,
    members: members.map(({ field, offset, bits }) => ({
      name: field.name,
      type: typeText(field),
      offset,
      bits,
    })),
  };
}
