import type { Declarations } from './declarations.js';
import type { Decorations } from './decorations.js';
import { Decoration, StorageClass } from './numbers.js';
import { perStruct, Types, withoutArrays, type Struct, type Type } from './types.js';

// How types lie in memory. A size is the least that it can be: what is not known counts as nothing.

const POINTER_BYTES = 8;

export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

const packedStruct = perStruct(({ members }): number =>
  members.reduce((sum, member) => sum + packedSize(member), 0),
);

/** With no padding. */
export function packedSize(type: Type): number {
  if (type.kind === 'vector') return (type.count * type.width) / 8;
  if (type.kind === 'matrix') return type.count * packedSize(type.column);
  if (type.kind === 'array') return (type.length ?? 1) * packedSize(type.element);
  if (type.kind === 'struct') return packedStruct(type);
  return type.kind === 'pointer' ? POINTER_BYTES : 0;
}

/** From the first byte of a block's members to the last, by their offsets and strides. */
export function blockRange(decorations: Decorations, block: Struct): ByteRange {
  const sizeOf = (type: Type, struct: number, member: number): number => {
    if (type.kind === 'struct') return rangeOf(type).end;
    if (type.kind === 'array') {
      const stride = decorations.of(type.id, Decoration.ArrayStride) ?? 0;
      return ((type.length ?? 1) - 1) * stride + sizeOf(type.element, struct, member);
    }
    if (type.kind !== 'matrix') return packedSize(type);
    const stride = decorations.ofMember(struct, member, Decoration.MatrixStride) ?? 0;
    const isRowMajor = decorations.ofMember(struct, member, Decoration.RowMajor) !== undefined;
    const { count: rows, width } = type.column;
    const [vectors, components] = isRowMajor ? [rows, type.count] : [type.count, rows];
    return (vectors - 1) * stride + (components * width) / 8;
  };
  const rangeOf = perStruct(({ id, members }): ByteRange => {
    let [start, end] = [Infinity, 0];
    members.forEach((member, index) => {
      const offset = decorations.ofMember(id, index, Decoration.Offset);
      if (offset === undefined) return;
      start = Math.min(start, offset);
      end = Math.max(end, offset + sizeOf(member, id, index));
    });
    return { start, end };
  });
  return rangeOf(block);
}

const structAlignment = perStruct(({ members }): number =>
  members.reduce((most, member) => Math.max(most, baseAlignment(member)), 1),
);

/** As std430 has it, but that a matrix is taken for its scalars. */
function baseAlignment(whole: Type): number {
  const type = withoutArrays(whole);
  if (type.kind === 'vector') return ((type.count === 3 ? 4 : type.count) * type.width) / 8;
  if (type.kind === 'matrix') return type.column.width / 8;
  return type.kind === 'struct' ? structAlignment(type) : 1;
}

/** A block that is packed more tightly than every device can take. */
export interface TightBlock {
  readonly name: string | undefined;
  /** `std430` is given only for a uniform block. */
  readonly layout: 'scalar' | 'std430';
}

/** It goes by array strides, and by vectors that straddle 16 bytes, so it may miss some. */
export function tightBlocks(declarations: Declarations): TightBlock[] {
  const { decorations, variables } = declarations;
  const types = new Types(declarations, new Map());

  const breaking = (leastStride: number) => {
    const isTight = (type: Type): boolean => {
      if (type.kind !== 'array') return type.kind === 'struct' && isTightStruct(type);
      const stride = decorations.of(type.id, Decoration.ArrayStride) ?? 0;
      return stride % Math.max(baseAlignment(type), leastStride) > 0 || isTight(type.element);
    };
    const isTightStruct = perStruct(({ id, members }) =>
      members.some((member, index) => {
        if (member.kind !== 'vector') return isTight(member);
        const offset = decorations.ofMember(id, index, Decoration.Offset) ?? 0;
        return baseAlignment(member) === 16 && (offset % 16) + packedSize(member) > 16;
      }),
    );
    return isTightStruct;
  };
  const [breaksStd430, breaksStd140] = [breaking(1), breaking(16)];

  const found: TightBlock[] = [];
  variables.forEach((storage, id) => {
    const { Uniform, StorageBuffer, PushConstant } = StorageClass;
    if (storage !== Uniform && storage !== StorageBuffer && storage !== PushConstant) return;
    const block = withoutArrays(types.ofVariable(id));
    if (block.kind !== 'struct') return;
    const isUniform = storage === Uniform && decorations.has(block.id, Decoration.Block);
    const layout = breaksStd430(block) ? 'scalar' : isUniform && breaksStd140(block) && 'std430';
    if (layout) found.push({ name: declarations.name(block.id), layout });
  });
  return found;
}
