import { Arena } from './arena.js';
import { CodecError } from './codec-error.js';
import type { AnyCodec } from './codec.js';

type Arms = Readonly<Record<string, unknown>>;

/** The name of the one arm that a value gives, if it gives just one. */
export function onlyArmOf(value: object): string | undefined {
  let only;
  for (const arm in value) {
    if (!Object.prototype.hasOwnProperty.call(value, arm) || (value as Arms)[arm] === undefined)
      continue;
    if (only !== undefined) return undefined;
    only = arm;
  }
  return only;
}

/** Writes a value with every arm, which is what decoding gives. One with none stays zero. */
export function writeEveryArm(union: AnyCodec, arena: Arena, at: number, value: object): void {
  const given = value as Arms;
  const arms = Object.keys(union.offsets);
  const keys = Object.keys(given).filter((key) => given[key] !== undefined);
  if (keys.length === 0) return;
  const hasEveryArm = arms.every((arm) => keys.includes(arm));
  if (hasEveryArm && keys.length === arms.length) {
    // A union within another's arms is checked as a part of that one.
    const bytes = (arena.keepsAddresses ? overlay : bytesOfEveryArm)(union, given);
    if (bytes) return arena.bytesAt(at, union.size).set(bytes);
  }
  const problem = hasEveryArm ? 'which disagree: keep only one' : 'but must have just one';
  throw new CodecError('', `has ${keys.join(' and ')}, ${problem} of ${arms.join(', ')}`);
}

/** Runs `read` with pointers left as addresses, since nothing says which arm is real. */
export function readEveryArm<T>(arena: Arena, read: () => T): T {
  const before = arena.keepsAddresses;
  arena.keepsAddresses = true;
  try {
    return read();
  } finally {
    arena.keepsAddresses = before;
  }
}

/**
 * The bytes that decode to all of these arms, if there are any. No one arm need hold them all: a
 * float loses the payload of a NaN, a boolean its bits, and a struct its padding.
 */
function bytesOfEveryArm(union: AnyCodec, value: Arms): Uint8Array | undefined {
  const rough = overlay(union, value);
  const exact = overlay(union, withoutLossyMembers(value) as typeof value);
  const bytes = exact.map((byte, at) => (isZeroWord(exact, at & ~3) ? (rough[at] ?? 0) : byte));
  return isDeepEqual(union.read(Arena.over(bytes), 0), value) ? bytes : undefined;
}

/** The bits that any arm sets. */
function overlay(union: AnyCodec, arms: Arms): Uint8Array {
  const bits = new Uint8Array(union.size);
  const arena = new Arena({ capacity: union.size });
  arena.keepsAddresses = true;
  for (const arm of Object.keys(union.offsets)) {
    arena.reset();
    union.write(arena, arena.alloc(union.size), { [arm]: arms[arm] }, '');
    arena.bytesAt(0, union.size).forEach((byte, at) => (bits[at] = byte | (bits[at] ?? 0)));
  }
  return bits;
}

/** Zeroes NaNs and true booleans, whose exact bits were lost in decoding. */
function withoutLossyMembers(value: unknown): unknown {
  if (value === true || Number.isNaN(value)) return 0;
  if (typeof value !== 'object' || !value || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return value.map(withoutLossyMembers);
  const members = Object.entries(value).map(([key, member]) => [key, withoutLossyMembers(member)]);
  return Object.fromEntries(members);
}

function isZeroWord(bytes: Uint8Array, at: number): boolean {
  return !(bytes[at] || bytes[at + 1] || bytes[at + 2] || bytes[at + 3]);
}

function isDeepEqual(decoded: unknown, given: unknown): boolean {
  if (typeof decoded !== 'object' || typeof given !== 'object' || !decoded || !given) {
    return Object.is(decoded, given);
  }
  return Object.entries(decoded).every(([key, member]) =>
    isDeepEqual(member, Reflect.get(given, key)),
  );
}
