import { codecError, describeValue, errorWithin } from '../../codec/codec-error.js';
import type { CodecError, Label } from '../../codec/codec-error.js';
import { nearestName } from '../spelling.js';

/** Data that `JSON.stringify` and `JSON.parse` give back unchanged. */
export type JsonValue = string | number | boolean | null | JsonValue[] | JsonObject;

export interface JsonObject {
  [key: string]: JsonValue;
}

/** Where a value lies. */
export interface JsonScope {
  /** The members of the enclosing struct, as `encode` takes them. */
  readonly siblings: Readonly<Record<string, unknown>>;
  /** How many chains are open, one inside another. */
  readonly chainDepth: number;
}

/** How the values of one C type are written in JSON. Each function throws a `CodecError`. */
export interface JsonForm {
  toJson(value: unknown, scope: JsonScope): JsonValue;
  fromJson(json: unknown, scope: JsonScope): unknown;
  /** Its values are bigints, so one given for a pointer to it is not an address. */
  readonly isBigint?: boolean;
  /** `null` is one of its values, and does not mean that the member is left out. */
  readonly isNullable?: boolean;
}

/** Enumerants or constants, by name. */
export type NamedNumbers = Readonly<Record<string, number | bigint>>;

/** Longer than any name in the registry. It bounds the work of a suggestion. */
const MAX_NAME_LENGTH = 200;

/** Looks up text from a file, which must not find `constructor`. */
export function ownEntry<T>(table: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}

export function isJsonObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** Runs one step down a path. */
export function convertAt<T>(label: Label, convert: () => T): T {
  try {
    return convert();
  } catch (error) {
    throw errorWithin(label, error);
  }
}

export function unknownNameError(typed: string, what: string, names: NamedNumbers): CodecError {
  const shown = typed.length > MAX_NAME_LENGTH ? describeValue(typed) : JSON.stringify(typed);
  return codecError(
    '',
    `is ${shown}, which is not ${what}${didYouMean(typed, Object.keys(names))}`,
  );
}

/** Prefers a name that was typed without its prefix or its suffix: `SAMPLED`, `queuePriorities`. */
export function didYouMean(typed: string, names: readonly string[]): string {
  if (typed.length > MAX_NAME_LENGTH) return '';
  const bare = (name: string) => name.replace(/[\W_]/g, '').toLowerCase();
  const [wanted, byLength] = [bare(typed), names.toSorted((a, b) => a.length - b.length)];
  const isShortFor = (name: string) =>
    [name, name.replace(/(_BIT)?(_(KHR|EXT))?$/, '')].some((full) => {
      const words = full.split(/_|(?<=[a-z])(?=[A-Z])/);
      return words.some((_, start) => bare(words.slice(start).join('')) === wanted);
    });
  const meant = byLength.find(isShortFor) ?? nearestName(typed, names);
  return meant ? `. Did you mean ${meant}?` : '';
}
