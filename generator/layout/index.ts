import { about, InputError } from '../errors.js';
import type { Field } from '../parse/registry.js';
import { isStruct, structsOf, type Api, type ApiStruct } from '../select/api.js';
import { ABIS, STORAGE_SIZES, type AbiName } from './abi.js';
import { shapeOf, type Shape, type Target } from './shape.js';

/** An API with the C layout of its structs on one ABI. */
export interface Layout extends Target {
  readonly structs: ReadonlyMap<string, StructLayout>;
}

export interface SizeAndAlign {
  readonly size: number;
  readonly align: number;
}

export interface StructLayout extends SizeAndAlign {
  readonly struct: ApiStruct;
  readonly members: readonly MemberLayout[];
  readonly padding: readonly { readonly offset: number; readonly size: number }[];
}

export interface MemberLayout {
  readonly field: Field;
  readonly shape: Shape;
  /** For a bitfield, these two are of the 32-bit unit that holds it. */
  readonly offset: number;
  readonly size: number;
  readonly bits?: { readonly shift: number; readonly width: number };
}

/** The largest real struct is about 1 KB. */
const MAX_STRUCT_SIZE = 2 ** 20;
/** The longest real struct has about a hundred members. */
const MAX_MEMBERS = 2000;
/** Real structs hold one another four deep. */
const MAX_STRUCT_DEPTH = 32;

export function layOut(api: Api, abiName: AbiName = 'lp64'): Layout {
  const target = { api, abi: ABIS[abiName] };
  const done = new Map<string, StructLayout>();
  const inProgress = new Set<string>();
  const depths = new Map<string, number>();
  const structLayout = (name: string): StructLayout => {
    const struct = api.types.get(name);
    if (!isStruct(struct)) throw new InputError(`${name} is not a known struct`);
    const known = done.get(name);
    if (known) return known;
    if (inProgress.has(name))
      throw new InputError(`${name} holds itself by value, so it has no finite size`);
    if (inProgress.add(name).size > MAX_STRUCT_DEPTH) throw tooDeepError(name);
    const layout = layOutStruct(target, struct, structLayout);
    inProgress.delete(name);
    const inner = struct.members.map(({ type, pointers }) => (!pointers && depths.get(type)) || 0);
    const depth = 1 + inner.reduce((deepest, next) => Math.max(deepest, next));
    if (depth > MAX_STRUCT_DEPTH) throw tooDeepError(name);
    depths.set(name, depth);
    done.set(name, layout);
    return layout;
  };
  const structs = new Map(structsOf(api).map(({ name }) => [name, structLayout(name)]));
  return { ...target, structs };
}

function tooDeepError(name: string): InputError {
  return new InputError(
    `${name} is among structs that are nested more than ${MAX_STRUCT_DEPTH} deep`,
  );
}

/** The layout of a struct that the API is known to have. */
export function structIn({ structs }: Layout, name: string): StructLayout {
  const layout = structs.get(name);
  if (!layout) throw new InputError(`${name} is not a known struct`);
  return layout;
}

function sizeAndAlignOf(
  target: Target,
  shape: Shape,
  ofStruct: (name: string) => SizeAndAlign,
): SizeAndAlign {
  const { pointerSize, maxAlign } = target.abi;
  switch (shape.kind) {
    case 'scalar': {
      const size = STORAGE_SIZES[shape.storage];
      return { size, align: Math.min(size, maxAlign) };
    }
    case 'struct':
      return ofStruct(shape.type);
    case 'chars':
      return { size: shape.capacity, align: 1 };
    case 'fixedArray': {
      const { size, align } = sizeAndAlignOf(target, shape.element, ofStruct);
      return { size: size * shape.capacity, align };
    }
    default:
      return { size: pointerSize, align: pointerSize };
  }
}

function layOutStruct(
  target: Target,
  struct: ApiStruct,
  ofStruct: (name: string) => SizeAndAlign,
): StructLayout {
  const owner = { name: struct.name, fields: struct.members };
  checkMemberNames(struct);
  let nextBit = 0;
  let end = 0;
  let structAlign = 1;
  const members = struct.members.map((field) =>
    about(`${struct.name}.${field.name}`, (): MemberLayout => {
      const shape = shapeOf(target, owner, field);
      const { size, align } = sizeAndAlignOf(target, shape, ofStruct);
      if (struct.kind === 'union') nextBit = 0;
      const width = field.bitWidth;
      if (width !== undefined) checkBitfield(struct, shape, width);

      // A bitfield shares a unit with the bits before it if it fits; all else starts afresh.
      const fitsUnit = width !== undefined && (nextBit % 32) + width <= 32;
      const startBit = fitsUnit ? nextBit : roundUp(nextBit, align * 8);
      const offset = width === undefined ? startBit / 8 : Math.floor(startBit / 32) * 4;
      nextBit = startBit + (width ?? size * 8);
      end = Math.max(end, offset + size);
      structAlign = Math.max(structAlign, align);
      if (end > MAX_STRUCT_SIZE)
        throw new InputError(
          `the member ends past the limit of ${MAX_STRUCT_SIZE} bytes for a struct`,
        );
      const bits = width === undefined ? undefined : { shift: startBit % 32, width };
      return { field, shape, offset, size, bits };
    }),
  );
  checkBitfieldUnits(struct, members);
  const size = roundUp(end, structAlign);
  return { struct, size, align: structAlign, members, padding: paddingOf(members, size) };
}

function checkMemberNames({ name, members }: ApiStruct): void {
  if (members.length === 0) throw new InputError(`${name} has no members, but needs at least one`);
  if (members.length > MAX_MEMBERS) {
    throw new InputError(
      `${name} has ${members.length} members, which is more than the limit of ${MAX_MEMBERS}`,
    );
  }
  const seen = new Set<string>();
  for (const member of members) {
    if (seen.has(member.name)) throw new InputError(`${name} has two members named ${member.name}`);
    if (member.name in Object.prototype) {
      throw new InputError(
        `${name}.${member.name} cannot be a member, because every JavaScript object has a property of that name`,
      );
    }
    seen.add(member.name);
  }
}

function checkBitfield(struct: ApiStruct, shape: Shape, width: number): void {
  const isUnsigned32 = shape.kind === 'scalar' && ['uint32', 'flags32'].includes(shape.storage);
  if (struct.kind === 'union' || !isUnsigned32 || width < 1 || width > 32) {
    throw new InputError(
      'the bitfield is not portable: only 32-bit unsigned bitfields in structs are the same on every ABI',
    );
  }
}

/** GCC packs a small member into a bitfield's unit, and Microsoft's compiler does not. */
function checkBitfieldUnits(struct: ApiStruct, members: readonly MemberLayout[]): void {
  members.forEach((member, index) => {
    const before = members[index - 1];
    if (before && !before.bits !== !member.bits && member.offset < before.offset + before.size) {
      throw new InputError(
        `${struct.name}.${member.field.name} makes a bitfield share its 32-bit unit ` +
          'with an ordinary member, which compilers lay out differently',
      );
    }
  });
}

function paddingOf(members: readonly MemberLayout[], total: number): StructLayout['padding'] {
  const gaps = [];
  let end = 0;
  for (const { offset, size } of [...members, { offset: total, size: 0 }]) {
    if (offset > end) gaps.push({ offset: end, size: offset - end });
    end = Math.max(end, offset + size);
  }
  return gaps;
}

function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
