import { Arena } from './arena.js';
import { CodecError } from './codec-error.js';
import { clearBytes, type AnyCodec } from './codec.js';

/**
 * Zeroes a union, and names the one arm that is left to write. A value with every arm, which is
 * what decoding gives, is written here and leaves none.
 */
export function chooseArm(
  union: AnyCodec,
  arena: Arena,
  at: number,
  value: object,
): string | undefined {
  clearBytes(arena.viewAt(at, union.size), at, union.size);
  const given = value as Readonly<Record<string, unknown>>;
  const arms = Object.keys(union.offsets);
  const keys = Object.keys(given).filter((key) => given[key] !== undefined);
  if (keys.every((key) => arms.includes(key))) {
    if (keys.length <= 1) return keys[0];
    const bytes = keys.length === arms.length ? bytesOfEveryArm(union, given) : undefined;
    if (bytes) {
      arena.bytesAt(at, union.size).set(bytes);
      return undefined;
    }
  }
  throw new CodecError('', `expected one of ${arms.join(', ')}, got ${keys.join(' and ')}`);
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
 * float loses the payload of a NaN, and a struct its padding.
 */
function bytesOfEveryArm(
  union: AnyCodec,
  value: Readonly<Record<string, unknown>>,
): Uint8Array | undefined {
  const alone = Object.keys(union.offsets).map((arm) => {
    const arena = new Arena({ capacity: union.size });
    arena.keepsAddresses = true;
    union.write(arena, arena.alloc(union.size), { [arm]: value[arm] }, '');
    return arena.toBytes();
  });
  if (alone.some((bytes) => bytes.length > union.size)) return undefined;
  const merged = alone.reduce((all, bytes) => all.map((byte, index) => byte | (bytes[index] ?? 0)));
  const filled = alone.map((bytes) => bytes.map((byte, index) => byte || (merged[index] ?? 0)));
  const decodesToValue = (bytes: Uint8Array) => isSame(union.read(Arena.over(bytes), 0), value);
  return [...alone, merged, ...filled].find(decodesToValue);
}

function isSame(decoded: unknown, given: unknown): boolean {
  if (typeof decoded !== 'object' || typeof given !== 'object' || !decoded || !given) {
    return Object.is(decoded, given);
  }
  return Object.entries(decoded).every(([key, member]) => isSame(member, Reflect.get(given, key)));
}
