import { excerpt, SurfaceReportError, type Warn } from './report.js';

/** Checks a JSON value and returns a copy of it. `path` names the value in messages. */
export type Reader<T> = (value: unknown, path: string, warn: Warn) => T;

export type JsonObject = Readonly<Record<string, unknown>>;

export function isRecord(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function mismatchError(path: string, expected: string, value: unknown): SurfaceReportError {
  return new SurfaceReportError(`${path} is ${excerpt(value)}, but must be ${expected}`);
}

export const uint32: Reader<number> = (value, path) => {
  if (typeof value === 'number' && value === value >>> 0) return value;
  throw mismatchError(path, 'a whole number from 0 to 4294967295', value);
};

export const boolean: Reader<boolean> = (value, path) => {
  if (typeof value === 'boolean' || value === 0 || value === 1) return Boolean(value);
  throw mismatchError(path, 'true or false', value);
};

export const text: Reader<string> = (value, path) => {
  if (typeof value === 'string') return value.replace(/\p{Cc}/gu, ' ').trim();
  throw mismatchError(path, 'a string', value);
};

export function arrayOf<T>(element: Reader<T>): Reader<T[]> {
  return (value, path, warn) => {
    if (!Array.isArray(value)) throw mismatchError(path, 'an array', value);
    return value.map((item, index) => element(item, `${path}[${index}]`, warn));
  };
}

export type MemberReaders<T> = { readonly [Key in keyof T]-?: Reader<NonNullable<T[Key]>> };

interface ObjectOptions<T> {
  readonly required?: readonly (keyof T)[];
  /** A key with no reader is likely a misspelling in our own format, but is normal in another's. */
  readonly others?: 'warn' | 'ignore';
}

/** A member that is `null` counts as missing. */
export function objectOf<T>(
  members: MemberReaders<T>,
  { required = [], others = 'warn' }: ObjectOptions<T> = {},
): Reader<T> {
  const readers = Object.entries<Reader<unknown>>(members);
  return (value, path, warn) => {
    if (!isRecord(value)) throw mismatchError(path, 'an object', value);
    const result: Record<string, unknown> = {};
    for (const [key, read] of readers) {
      const at = path ? `${path}.${key}` : key;
      if (value[key] != null) result[key] = read(value[key], at, warn);
      else if (required.includes(key as keyof T)) throw new SurfaceReportError(`${at} is missing`);
    }
    for (const key of others === 'warn' ? Object.keys(value) : []) {
      if (Object.hasOwn(members, key)) continue;
      const known = Object.keys(members).join(', ');
      warn(
        `${excerpt(key)}${path && ` in ${path}`} is ignored, because the known members are ${known}`,
      );
    }
    return result as T;
  };
}
