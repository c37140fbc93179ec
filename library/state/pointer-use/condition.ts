import type { AnyCodec } from '../../../generated/index.js';
import type { IgnorablePointer } from '../../../runtime/call/incoming-call.js';
import type { RawStruct } from '../../../runtime/call/raw-memory/raw-struct.js';
import type { OrAbsent, ValueName } from '../../common/names.js';
import { optional } from '../../common/optional.js';
import type { LiveObjects } from '../live-objects.js';

// These files ship in every package, so they reach each struct and constant by its name.

export type Name = OrAbsent<ValueName>;

/** Whether the driver is known to read a pointer. Where the state is not known, it is not. */
export type Condition = (pointer: IgnorablePointer, objects: LiveObjects) => boolean;

/** By `Struct.member`. */
export type Conditions = Readonly<Record<string, Condition>>;

export function valueNamed(name: Name): unknown {
  return optional(name);
}

export function is(value: unknown, name: Name): boolean {
  return value !== undefined && value === valueNamed(name);
}

export function hasBit(flags: unknown, name: Name): boolean {
  const toBits = (value: unknown) => BigInt((value as number | bigint | undefined) ?? 0);
  return (toBits(flags) & toBits(valueNamed(name))) !== 0n;
}

/** A member of a decoded value whose type this package may lack. */
export function memberOf(struct: unknown, name: string): unknown {
  return typeof struct === 'object' && struct !== null ? Reflect.get(struct, name) : undefined;
}

export function listIn(struct: unknown, name: string): readonly unknown[] {
  const list = memberOf(struct, name);
  return Array.isArray(list) ? list : [];
}

export function chained(head: RawStruct | undefined, struct: Name): RawStruct | undefined {
  const codec = valueNamed(struct) as AnyCodec | undefined;
  return codec && head?.chained(codec);
}

export function pointee(
  holder: RawStruct | undefined,
  member: string,
  struct: Name,
): RawStruct | undefined {
  const codec = valueNamed(struct) as AnyCodec | undefined;
  return codec && holder?.pointee(member, codec);
}

/** What a live object was created with, if that is known. */
export function createInfoOf(objects: LiveObjects, type: string, handle: unknown): unknown {
  if (typeof handle !== 'bigint') return undefined;
  return objects.findAll(type, handle).findLast(({ isAdopted }) => !isAdopted)?.createInfo;
}
