import { schema } from '../../../generated/schema/index.js';
import { codecError, errorWithin, mismatchError } from '../../../runtime/codec/codec-error.js';
import type { Label } from '../../../runtime/codec/codec-error.js';
import * as scalars from '../../../runtime/codec/scalars.js';
import type { ArraySpec, FieldSpec, TypeSpec } from '../../../runtime/codec/schema.js';
import { nearestName } from '../../../runtime/values/spelling.js';

// A struct as a profile stores it, and back. `fromJson` takes this form too, but it would bring
// every codec and enum along, and `toJson` writes names, which another release may not know.

export type Members = Readonly<Record<string, unknown>>;

type Fields = Readonly<Record<string, FieldSpec>>;

const INTEGER = /^(-?\d{1,20}|0x[\da-f]{1,16})$/i;
const HEX_BYTES = /^([\da-f]{2})*$/i;

/** The members of a struct, if this package has it. */
function fieldsOf(struct: string): Fields | undefined {
  return schema.entities.find((tables) => Object.hasOwn(tables, struct))?.[struct]?.fields;
}

function typeOf(field: FieldSpec): TypeSpec {
  return Array.isArray(field) ? (field[0] as TypeSpec) : (field as TypeSpec);
}

function isArray(type: TypeSpec): type is ArraySpec {
  return typeof type === 'object' && 'array' in type;
}

/** Each array that has a count, and that count. */
function countsIn(fields: Fields): [array: string, count: string][] {
  return Object.entries(fields).flatMap(([name, field]): [string, string][] => {
    const type = typeOf(field);
    return isArray(type) && typeof type.length === 'string' ? [[name, type.length]] : [];
  });
}

/** Leaves out the header, and each count, which would go stale when its array is edited. */
export function storeStruct(struct: string, decoded: Members): Record<string, unknown> {
  const fields = fieldsOf(struct) ?? {};
  const omitted = ['sType', 'pNext', ...countsIn(fields).map(([, count]) => count)];
  const entries = Object.entries(fields)
    .filter(([name]) => !omitted.includes(name))
    .map(([name, field]) => [name, store(typeOf(field), decoded[name])] as const);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** A float that JSON cannot hold is no limit that a program could use, and becomes unknown. */
function store(type: TypeSpec, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  // Adding zero turns -0 into 0.
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : undefined;
  if (value instanceof Uint8Array) {
    return Array.from(value, (byte) => byte.toString(16).padStart(2, '0')).join('');
  }
  if (Array.isArray(value) && isArray(type)) {
    const elements = value.map((element) => store(type.array, element));
    return elements.includes(undefined) ? undefined : elements;
  }
  return isRecord(value) && typeof type === 'string' ? storeStruct(type, value) : value;
}

/**
 * The members that are given, as they decode, if this package has the struct.
 * @throws {CodecError} If one is unknown, or does not fit its type.
 */
export function readStruct(struct: string, stored: unknown, label: Label): Members | undefined {
  const given = asRecord(stored, label);
  const fields = fieldsOf(struct);
  if (!fields) return undefined;
  const decoded: Record<string, unknown> = {};
  within(label, () => {
    for (const [name, value] of Object.entries(given)) {
      const field = Object.hasOwn(fields, name) ? fields[name] : undefined;
      if (!field) throw strayMemberError(name, struct, Object.keys(fields));
      if (name === 'sType' || name === 'pNext') throw codecError(name, 'has no place in a profile');
      if (value !== undefined) decoded[name] = read(typeOf(field), value, name);
    }
  });
  for (const [array, count] of countsIn(fields)) {
    if (array in decoded) decoded[count] = (decoded[array] as ArrayLike<unknown>).length;
  }
  return decoded;
}

function read(type: TypeSpec, value: unknown, label: Label): unknown {
  if (isArray(type)) return readArray(type, value, label);
  if (typeof type !== 'string') {
    if (!('chars' in type) || typeof value === 'string') return value;
    throw mismatchError(label, 'a string', value);
  }
  return readScalar(schema.scalars[type]?.[1] ?? type, value, label);
}

/** `type` is a storage, or else a struct. */
export function readScalar(type: string, value: unknown, label: Label): unknown {
  switch (type) {
    case 'bool32':
      if (typeof value === 'boolean') return value;
      throw mismatchError(label, 'true or false', value);
    case 'uint64':
    case 'word32':
      return scalars.asUint64(asBigint(value, label), label);
    case 'int64':
      return scalars.asInt64(asBigint(value, label), label);
    case 'uint8':
      return scalars.asUint8(asNumber(value, label), label);
    case 'uint16':
      return scalars.asUint16(asNumber(value, label), label);
    case 'uint32':
      return scalars.asUint32(asNumber(value, label), label);
    case 'flags32':
      return scalars.asFlags32(asNumber(value, label), label);
    case 'int8':
    case 'int16':
    case 'int32':
      return scalars.asInt32(asNumber(value, label), label);
    case 'float32':
      // The values that it is compared with have been through a float too.
      return Math.fround(asNumber(value, label));
    case 'float64':
      return asNumber(value, label);
    default:
      return readStruct(type, value, label);
  }
}

function readArray({ array, length, capacity }: ArraySpec, value: unknown, label: Label): unknown {
  if (array === 'uint8') return readBytes(value, capacity, label);
  if (!Array.isArray(value)) throw mismatchError(label, 'an array', value);
  const isTooShort = length === undefined && value.length < (capacity ?? 0);
  if (isTooShort || value.length > (capacity ?? Infinity)) {
    const room = length === undefined ? 'must have' : 'there is room for';
    throw codecError(label, `has a length of ${value.length}, but ${room} ${capacity}`);
  }
  return within(label, () => Array.from(value, (element, index) => read(array, element, index)));
}

function readBytes(value: unknown, capacity: number | undefined, label: Label): Uint8Array {
  const digits = typeof value === 'string' && HEX_BYTES.test(value) ? value : undefined;
  if (digits === undefined || (capacity !== undefined && digits.length !== 2 * capacity)) {
    const count = capacity === undefined ? 'pairs of' : 2 * capacity;
    throw mismatchError(label, `a string of ${count} hexadecimal digits`, value);
  }
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

function asNumber(value: unknown, label: Label): number {
  if (Number.isFinite(value)) return value as number;
  throw mismatchError(label, 'a number', value);
}

function asBigint(value: unknown, label: Label): bigint {
  if (typeof value === 'string' && INTEGER.test(value)) return BigInt(value);
  if (Number.isSafeInteger(value)) return BigInt(value as number);
  throw mismatchError(label, 'an integer in a string or a safe integer, which JSON keeps', value);
}

function isRecord(value: unknown): value is Members {
  return Object.prototype.toString.call(value) === '[object Object]';
}

export function asRecord(value: unknown, label: Label): Members {
  if (isRecord(value)) return value;
  throw mismatchError(label, 'a plain object', value);
}

export function strayMemberError(name: string, owner: string, members: readonly string[]): Error {
  const meant = nearestName(name, members);
  const hint = meant ? `. Did you mean ${meant}?` : '';
  return codecError('', `has ${name}, which is not a member of ${owner}${hint}`);
}

/** Runs one step down a path. */
export function within<T>(label: Label, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw errorWithin(label, error);
  }
}
