import { InputError } from '../errors.js';
import type { Field, TypeUse } from '../parse/registry.js';
import { isStruct, type Api } from '../select/api.js';
import { wordOf, type Abi, type Storage } from './abi.js';
import { externalStorage, isVideoType } from './external-types.js';
import { parseLength, type Length } from './length.js';
import { COPIED_DATA, DATA_ALIGNMENTS } from './pointer-prose.js';
import { TYPED_VALUES, UNSIZED_ARRAYS, UNSTATED_LENGTHS } from './prose.js';

/** What a member or a parameter holds. Every later stage reads this, never the C declarator. */
export type Shape =
  | Scalar
  /** A struct or a union, by value. */
  | { readonly kind: 'struct'; readonly type: string }
  /** `char[N]`. */
  | { readonly kind: 'chars'; readonly capacity: number }
  /** `T[N]`. With `length`, only that many elements are in use. */
  | FixedArray
  /** `const char*`. */
  | { readonly kind: 'string' }
  /** A pointer to one value. */
  | { readonly kind: 'pointer'; readonly target: Shape }
  /** A pointer to elements. With no `length`, only the writer knows how many. */
  | { readonly kind: 'array'; readonly element: Shape | Variant; readonly length?: Length }
  /** `void*` or `uint8_t*` with a length. Its address must be a multiple of any `align`. */
  | { readonly kind: 'bytes'; readonly length: Length; readonly align?: number }
  /** `pNext`. */
  | { readonly kind: 'chain' };

export interface Scalar {
  readonly kind: 'scalar';
  readonly storage: Storage;
  /** `address` is a pointer that is never followed. */
  readonly role: 'number' | 'enum' | 'flags' | 'handle' | 'callback' | 'address';
  /** The registry's type; for an address, the one pointed to. */
  readonly type: string;
  /** Input may give bytes in place of this address, and a copy of them is pointed to. */
  readonly takesBytes?: true;
}

export interface FixedArray {
  readonly kind: 'fixedArray';
  readonly element: Shape;
  readonly capacity: number;
  readonly length?: Length;
}

/** An element whose type a sibling names. */
export interface Variant {
  readonly kind: 'variant';
  readonly selector: string;
  readonly cases: readonly { readonly value: string; readonly shape: Shape }[];
}

export interface Target {
  readonly api: Api;
  readonly abi: Abi;
}

/** The struct, command or callback that a field belongs to. */
export interface Owner {
  readonly name: string;
  readonly fields: readonly Field[];
}

export function shapeOf(target: Target, owner: Owner, field: Field): Shape {
  const place = `${owner.name}.${field.name}`;
  const { dimensions = [], pointers = 0, len = UNSTATED_LENGTHS.get(place) ?? [] } = field;
  if (field.name === 'pNext' && pointers === 1) return { kind: 'chain' };

  const lengthAt = (level: number): Length | undefined => {
    const text = len[level];
    if (text === undefined || text === 'null-terminated') return undefined;
    return parseLength(target.api, text, owner.fields, isVideoType(owner.name));
  };

  const pointerAt = (level: number): Shape => {
    if (level === pointers) return valueShape(target, field.type);
    const isLast = level === pointers - 1;
    const isArray = (len[level] ?? '1') !== '1' || UNSIZED_ARRAYS.has(place);
    const length = isArray ? lengthAt(level) : undefined;
    if (isLast) {
      if (field.type === 'char' && !length && field.isConst) return { kind: 'string' };
      const typed = variantOf(target, place);
      if (typed) return { kind: 'array', element: typed, length };
      if (length && ['void', 'uint8_t', 'char'].includes(field.type)) {
        const align = DATA_ALIGNMENTS.get(place);
        return align ? { kind: 'bytes', length, align } : { kind: 'bytes', length };
      }
      if (COPIED_DATA.has(place)) return { ...addressOf(target, field.type), takesBytes: true };
      if (isOpaque(target.api, field.type)) return addressOf(target, field.type);
    }
    const element = pointerAt(level + 1);
    return isArray ? { kind: 'array', element, length } : { kind: 'pointer', target: element };
  };

  const arrayAt = (level: number): Shape => {
    const dimension = dimensions[level];
    if (dimension === undefined) return pointerAt(0);
    const capacity = capacityOf(target.api, dimension);
    const isLast = level === dimensions.length - 1;
    if (isLast && field.type === 'char' && !pointers) return { kind: 'chars', capacity };
    const length = level === 0 && !pointers ? lengthAt(0) : undefined;
    return { kind: 'fixedArray', element: arrayAt(level + 1), capacity, length };
  };
  return arrayAt(0);
}

/** What a command or a callback returns. Nothing for `void`. */
export function returnShape(target: Target, { type, pointers }: TypeUse): Scalar | undefined {
  if (pointers) return addressOf(target, type);
  if (type === 'void') return undefined;
  const shape = valueShape(target, type);
  if (shape.kind !== 'scalar')
    throw new InputError(`the struct ${type} is returned by value, which has no portable ABI`);
  return shape;
}

/** A type held by value. */
export function valueShape(target: Target, name: string): Shape {
  const { api, abi } = target;
  const type = api.types.get(name);
  const scalar = (storage: Storage | 'word', role: Scalar['role']): Scalar => ({
    kind: 'scalar',
    storage: storage === 'word' ? wordOf(abi) : storage,
    role,
    type: name,
  });
  if (name === 'VkBool32') return scalar('bool32', 'number');
  if (isStruct(type)) return { kind: 'struct', type: name };
  switch (type?.kind) {
    case 'enum':
      return scalar(type.width === 64 ? 'uint64' : type.isBits ? 'flags32' : 'int32', 'enum');
    case 'flags':
      return scalar(type.width === 64 ? 'uint64' : 'flags32', 'flags');
    case 'handle':
      return scalar(type.dispatchable ? 'word' : 'uint64', 'handle');
    case 'callback':
      return scalar('word', 'callback');
    default: {
      if (isPointerTypedef(api, name)) return scalar('word', 'address');
      const isMask = /^Vk(Flags|SampleMask)$/.test(name);
      const storage = isMask ? 'flags32' : externalStorage(underlying(api, name));
      if (storage) return scalar(storage, 'number');
      if (isVideoType(name)) return scalar('int32', 'number');
      throw new InputError(`the type ${name} is held by value, but its size is unknown`);
    }
  }
}

function addressOf({ abi }: Target, type: string): Scalar {
  return { kind: 'scalar', storage: wordOf(abi), role: 'address', type };
}

function isPointerTypedef(api: Api, name: string): boolean {
  const type = api.types.get(underlying(api, name));
  return type?.kind === 'typedef' && Boolean(type.pointers);
}

/** Follows typedefs down to a pointer or to a type that is not one. */
function underlying(api: Api, name: string): string {
  const trail = new Set<string>();
  let type = api.types.get(name);
  while (type?.kind === 'typedef' && !type.pointers) {
    if (trail.has(type.name))
      throw new InputError(`the typedefs form a cycle: ${[...trail].join(' → ')}`);
    trail.add(type.name);
    type = api.types.get(type.type);
  }
  return type?.name ?? name;
}

function isOpaque(api: Api, name: string): boolean {
  const base = underlying(api, name);
  return api.types.get(base)?.kind === 'external' && !externalStorage(base);
}

function capacityOf(api: Api, dimension: number | string): number {
  if (typeof dimension === 'number') return dimension;
  const constant = api.values.get(dimension);
  if (constant?.kind !== 'integer' || constant.value < 1n) {
    throw new InputError(`the array size ${dimension} is not a positive integer`);
  }
  return Number(constant.value);
}

function variantOf(target: Target, place: string): Variant | undefined {
  const typed = TYPED_VALUES.get(place);
  if (!typed) return undefined;
  const cases = Object.entries(typed.types)
    .filter(([value]) => target.api.values.has(value))
    .map(([value, type]) => ({
      value,
      shape: type === 'char' ? ({ kind: 'string' } as const) : valueShape(target, type),
    }));
  return { kind: 'variant', selector: typed.selector, cases };
}

/** The length of an array of any kind. */
export function lengthOf(shape: Shape): Length | undefined {
  return 'length' in shape ? shape.length : undefined;
}

/** The numbers in an array of arrays, which input may give as one flat list. */
export function matrixElementOf(shape: Shape): Scalar | undefined {
  if (shape.kind !== 'fixedArray' || shape.length) return undefined;
  const row = shape.element;
  if (row.kind !== 'fixedArray') return undefined;
  return row.element.kind === 'scalar' ? row.element : matrixElementOf(row);
}

export function isPointer({ kind }: Shape): boolean {
  return ['string', 'pointer', 'array', 'bytes', 'chain'].includes(kind);
}
