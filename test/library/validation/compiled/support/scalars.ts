import { formatInfo, VkFormat } from '../../../../../generated/index.js';
import type { Numeric } from '../../../../../library/validation/compiled/numbers.js';
import { NO_OBJECT, otherObjectsOf } from './objects.js';
import { once } from './once.js';
import type { Place } from './places.js';
import type { Search } from './search.js';
import { FIRST, samples } from './usual-samples.js';

/** The values that an atom would like a scalar to have, given the one that it has. */
export type Wish = (now: any) => readonly unknown[];

/** Asks for a value that the type does not have. */
export const INVALID = Symbol('invalid');

const NUMBERS = [1, 0, 2, 3, 4, 16, 64, 256, -1, 0.5];
const WIDTHS = { uint8: 8, uint16: 16, uint32: 32, flags32: 32, uint64: 64 };

/** Each value worth trying for a scalar. All keep its implicit rules, unless wished otherwise. */
export function scalarsAt(search: Search, place: Place, wish?: Wish): Generator<any> {
  if (place.shape.storage === 'bool32') return search.either(place.key, Boolean(place.sample));
  const usual = fitted(place, place.sample ?? 0);
  const others = once(optionsByField, place.field, () => allowed(place, optionsFor(place, usual)));
  return search.choose(place.key, usual, others, wish && ((now) => allowed(place, wish(now))));
}

const optionsByField = new Map<unknown, unknown[]>();
const neededCounts = new Map<unknown, boolean>();
const namedByType = new Map<string, { values: Set<bigint>; mask: bigint }>();

function namedValuesOf(type: string) {
  return once(namedByType, type, () => {
    const values = samples.valuesOf(type);
    return { values: new Set(values), mask: values.reduce((all, bit) => all | bit, 0n) };
  });
}

function optionsFor({ shape: { role, type }, field }: Place, usual: Numeric): unknown[] {
  if (role === 'handle') return [FIRST, 0n, ...otherObjectsOf(type)];
  if (role === 'address' || role === 'callback') return [0x1000n, 0n];
  if (role === 'number') return NUMBERS;
  const { values, mask } = namedValuesOf(type);
  if (type === 'VkFormat') return [...oneFormatOfEachKind(), ...values];
  const added = role === 'flags' ? [...values].map((bit) => bit | BigInt(usual)) : [];
  return [
    ...values,
    ...added,
    0n,
    mask,
    ...(role === 'enum' && field?.noAutoValidity ? [INVALID] : []),
  ];
}

/** Most formats are alike to a rule, and a search that tried them in order would not get far. */
function oneFormatOfEachKind(): number[] {
  const kinds = new Map<string, number>();
  for (const format of Object.values(VkFormat)) {
    const { aspects, blockExtent, planes, chroma, components } = formatInfo(format) ?? {};
    const integer = components?.[0]?.numericFormat.endsWith('INT') && components[0].numericFormat;
    once(kinds, [aspects, blockExtent, planes?.length, chroma, integer].join(), () => format);
  }
  return [...kinds.values()];
}

function allowed(place: Place, options: readonly unknown[]): unknown[] {
  const { shape, field } = place;
  const { values, mask } = namedValuesOf(shape.type);
  const isAllowed = (value: Numeric) => {
    if (shape.role === 'handle') return value < NO_OBJECT;
    if (!value && once(neededCounts, field, () => isNeededCount(place))) return false;
    if (shape.role !== 'enum' && shape.role !== 'flags') return true;
    if (!value && (field?.optional?.at(-1) || field?.noAutoValidity)) return true;
    return shape.role === 'enum' ? values.has(BigInt(value)) : value && !(BigInt(value) & ~mask);
  };
  const invalid = { handle: NO_OBJECT, enum: 0x4321_0000, flags: ~mask & (mask + 1n) }[shape.role];
  return options
    .map((option) => fitted(place, option === INVALID ? invalid : option))
    .filter(
      (value, index) => value !== undefined && (options[index] === INVALID || isAllowed(value)),
    );
}

function isNeededCount(place: Place): boolean {
  if (!place.holder || place.field?.optional || place.field?.noAutoValidity) return false;
  return samples.parts
    .get(place.holder.type)!
    .some(
      ({ field }) =>
        field.len?.[0] === place.field?.name && !field.optional && !field.noAutoValidity,
    );
}

/** The value as the scalar would hold it, if it can. */
function fitted({ shape: { storage }, field }: Place, value: any): any {
  if (typeof value !== 'bigint' && !Number.isFinite(value)) return undefined;
  if (storage.startsWith('float')) return Math.fround(Number(value));
  const width = field?.bitWidth ?? WIDTHS[storage];
  const end = 2 ** (width ?? Number(storage.slice('int'.length)) - 1);
  if (Number(value) % 1 !== 0 || value < (width ? 0 : -end) || value >= end) return undefined;
  return storage.endsWith('64') ? BigInt(value) : Number(value);
}
