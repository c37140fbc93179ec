import type { ImageType, NumericType } from './interface.js';
import { constantValue, type Specialization } from './constants.js';
import type { Declarations } from './declarations.js';
import { Op } from './numbers.js';

/** A scalar or a vector. A boolean counts as a 32-bit integer. */
export interface Vector {
  readonly kind: 'vector';
  readonly numericType: NumericType;
  readonly width: number;
  readonly count: number;
}

export interface Struct {
  readonly kind: 'struct';
  readonly id: number;
  readonly members: readonly Type[];
}

export interface Image extends ImageType {
  readonly kind: 'image';
  /** 1 if it is read with a sampler, and 2 if it is not. */
  readonly sampled: number;
}

export type Type =
  | Vector
  | Struct
  | Image
  | { readonly kind: 'matrix'; readonly column: Vector; readonly count: number }
  | {
      readonly kind: 'array';
      readonly id: number;
      readonly element: Type;
      /** `undefined` for a runtime array, and where it is not known. */
      readonly length: number | undefined;
    }
  | { readonly kind: 'sampledImage'; readonly image: Image }
  | { readonly kind: 'sampler' | 'accelerationStructure' | 'pointer' | 'unknown' };

const UNKNOWN: Type = { kind: 'unknown' };
const DIMS = ['1D', '2D', '3D', 'Cube', undefined, 'Buffer', 'SubpassData'] as const;

/** What is nested deeper is unknown, so that a walk over a type may recurse. */
const MAX_DEPTH = 32;

/** The types of a module under one specialization, each made when it is first asked for. */
export class Types {
  readonly #declarations: Declarations;
  readonly #specialization: Specialization;
  /** By depth, and then by id. */
  readonly #known: Map<number, Type>[] = [];

  constructor(declarations: Declarations, specialization: Specialization) {
    this.#declarations = declarations;
    this.#specialization = specialization;
  }

  /** What a global variable holds. */
  ofVariable(id: number): Type {
    const pointer = this.#declarations.definition(this.#declarations.definition(id)[1] ?? 0);
    const isPointer = ((pointer[0] ?? 0) & 0xffff) === Op.TypePointer;
    return isPointer ? this.#typeOf(pointer[3] ?? 0, 0) : UNKNOWN;
  }

  constant(id: number): number | undefined {
    return constantValue(this.#declarations, this.#specialization, id);
  }

  #typeOf(id: number, depth: number): Type {
    if (depth > MAX_DEPTH) return UNKNOWN;
    const known = (this.#known[depth] ??= new Map());
    let type = known.get(id);
    if (!type) known.set(id, (type = this.#make(id, depth + 1)));
    return type;
  }

  #make(id: number, depth: number): Type {
    const words = this.#declarations.definition(id);
    const first = words[2] ?? 0;
    const second = words[3] ?? 0;
    switch ((words[0] ?? 0) & 0xffff) {
      case Op.TypeFloat:
        return { kind: 'vector', numericType: 'float', width: first, count: 1 };
      case Op.TypeInt:
        return { kind: 'vector', numericType: second ? 'int' : 'uint', width: first, count: 1 };
      case Op.TypeBool:
        return { kind: 'vector', numericType: 'uint', width: 32, count: 1 };
      case Op.TypeVector: {
        const scalar = this.#typeOf(first, depth);
        return scalar.kind === 'vector' && isSmall(second) ? { ...scalar, count: second } : UNKNOWN;
      }
      case Op.TypeMatrix: {
        const column = this.#typeOf(first, depth);
        const isSound = column.kind === 'vector' && isSmall(second);
        return isSound ? { kind: 'matrix', column, count: second } : UNKNOWN;
      }
      case Op.TypeArray:
      case Op.TypeRuntimeArray: {
        const length = (words.length > 3 && this.constant(second)) || undefined;
        return { kind: 'array', id, element: this.#typeOf(first, depth), length };
      }
      case Op.TypeStruct: {
        const members = Array.from(words.subarray(2), (member) => this.#typeOf(member, depth));
        return members.length > 0 ? { kind: 'struct', id, members } : UNKNOWN;
      }
      case Op.TypeImage: {
        const texel = this.#typeOf(first, depth);
        return {
          kind: 'image',
          dim: DIMS[second],
          isArrayed: words[5] === 1,
          isMultisampled: words[6] === 1,
          sampled: words[7] ?? 0,
          numericType: texel.kind === 'vector' ? texel.numericType : undefined,
        };
      }
      case Op.TypeSampledImage: {
        const image = this.#typeOf(first, depth);
        return image.kind === 'image' ? { kind: 'sampledImage', image } : UNKNOWN;
      }
      case Op.TypeSampler:
        return { kind: 'sampler' };
      case Op.TypeAccelerationStructure:
        return { kind: 'accelerationStructure' };
      case Op.TypePointer:
        return { kind: 'pointer' };
      default:
        return UNKNOWN;
    }
  }
}

function isSmall(count: number): boolean {
  return count >= 2 && count <= 4;
}

export function withoutArrays(type: Type): Type {
  return type.kind === 'array' ? withoutArrays(type.element) : type;
}

/** Structs may share their parts, so a walk that forgot them could take exponential time. */
export function perStruct<Value, Rest extends unknown[]>(
  find: (struct: Struct, ...rest: Rest) => Value,
): typeof find {
  const known = new WeakMap<Struct, Value>();
  return (struct, ...rest) => {
    if (!known.has(struct)) known.set(struct, find(struct, ...rest));
    return known.get(struct) as Value;
  };
}
