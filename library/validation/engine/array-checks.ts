import { checkHolds, countOf } from '../../../runtime/codec/arrays.js';
import { countInChain, type CountedLink } from '../../../runtime/codec/chained-counts.js';
import { CodecError } from '../../../runtime/codec/codec-error.js';
import type { ElementCodec } from '../../../runtime/codec/codec.js';
import { CODE_WORD } from '../../../runtime/codec/elements.js';
import { IGNORED_ARRAY, IGNORED_BYTES } from '../../../runtime/codec/ignored-pointers.js';
import { flatLengthProblem, isFlat } from '../../../runtime/codec/matrices.js';
import type { ArraySpec, TypeSpec } from '../../../runtime/codec/schema.js';
import { STRING } from '../../../runtime/codec/strings.js';
import { catalog, type CatalogEntity } from './catalog.js';
import { isPlainRecord, type InspectedSlot, type Inspection } from './inspection.js';
import { scalarStorageOf, type ScalarStorage } from './storages.js';
import { inspectPointee, inspectRawAddress, pointeeAlignment, slotBehind } from './value-checks.js';

type Given = Readonly<Record<string, unknown>>;

/** What an array makes its count, when that is left out. */
export function impliedCountOf(spec: ArraySpec, given: unknown): number {
  return countOf(given, counterOf(spec)) * (spec.factor ?? 1);
}

/** What the arrays of the structs in a chain make a count of its head, when that is left out. */
export function impliedCountOfChain(head: CatalogEntity, chain: unknown): number {
  if (!Array.isArray(chain) || chain.length === 0) return 0;
  const counted = catalog.extendersOf(head.name).flatMap((extender) => {
    const sType = catalog.codec(extender)?.sType;
    const fields = [...(catalog.entity(extender)?.fields.values() ?? [])];
    return fields.flatMap(({ name, type }): CountedLink[] =>
      sType !== undefined &&
      typeof type !== 'string' &&
      'array' in type &&
      typeof type.length === 'string'
        ? [[sType, type.length, name, counterOf(type)]]
        : [],
    );
  });
  return countInChain(chain, counted);
}

/** How many elements the siblings promise. `undefined` if nothing does, or it is not a number. */
export function promisedLength(
  { length, factor = 1 }: ArraySpec,
  siblings: Given,
): number | undefined {
  const valueOf = (field: string, member?: string): number => {
    const holder = siblings[field];
    const value = member === undefined ? (holder ?? 0) : isPlainRecord(holder) && holder[member];
    return typeof value === 'number' || typeof value === 'bigint' ? Number(value) : NaN;
  };
  const count =
    typeof length === 'string' ? Math.trunc(valueOf(length) / factor) : length?.(valueOf);
  return count !== undefined && count >= 0 ? count : undefined;
}

export function inspectArray(
  walk: Inspection,
  slot: InspectedSlot,
  spec: ArraySpec,
  given: unknown,
): unknown {
  if (given === IGNORED_ARRAY || given === IGNORED_BYTES) return IGNORED_ARRAY;
  const { capacity } = spec;
  if (rowOf(spec) && isFlat(given)) return inspectFlatMatrix(walk, slot, spec, given);
  const promised = promisedLength(spec, slot.owner.given);
  if (capacity === undefined && typeof given === 'bigint') {
    // With a count of zero, the address is never read.
    const align = promised === 0 ? 1 : pointeeAlignment(spec.array);
    if (given !== 0n) inspectRawAddress(walk, slot, align, given);
    else if (promised && !slot.isOptional)
      walk.broke(slot, 'parameter', `is null, but ${demandOf(spec, promised)}`);
    return [];
  }

  const counter = counterOf(spec);
  let held;
  try {
    held = checkHolds(given, 0, counter, '');
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    return walk.mistyped(slot, error.reason);
  }
  if (capacity !== undefined && held > capacity) {
    return walk.mistyped(slot, `has ${held} elements, but there is room for ${capacity}`);
  }
  if (promised !== undefined && promised > held) checkShortfall(walk, slot, spec, promised, held);

  const element = elementTypeOf(spec.array, slot.owner.given);
  const used = capacity === undefined ? Math.min(promised ?? held, held) : held;
  if (!element) {
    return used > 0
      ? walk.mistyped(slot, 'has elements of a type that this package does not know')
      : [];
  }
  const isPlainNumber = typeof element === 'string' && !catalog.scalars[element];
  const storage = isPlainNumber ? scalarStorageOf(element) : undefined;
  // A typed array of the very type cannot hold a wrong number.
  if (storage && used > 0 && !Array.isArray(given) && counter.raw?.(given)) return given;
  const numbers = storage && normalizeAll(walk, storage, given as ArrayLike<unknown>, used);
  if (numbers) return numbers;

  const values = [];
  for (let index = 0; index < used && walk.step(); index++) {
    const inner = slotBehind(slot, `${slot.path}[${index}]`);
    const value = (given as ArrayLike<unknown>)[index];
    if (value === undefined) walk.mistyped(inner, 'is undefined, but every element must be given');
    else values.push(inspectPointee(walk, inner, element, value));
  }
  return values;
}

/** The type of each row, if this is an array of arrays. */
function rowOf({ array, capacity }: ArraySpec): ArraySpec | undefined {
  const isMatrix = capacity !== undefined && typeof array !== 'string' && 'capacity' in array;
  return isMatrix ? array : undefined;
}

/** The one list that an array of arrays also is. */
function flattened(spec: ArraySpec): ArraySpec & { readonly capacity: number } {
  const { capacity = 1, array } = spec;
  const row = rowOf(spec);
  if (!row) return { array, capacity };
  const inner = flattened(row);
  return { array: inner.array, capacity: capacity * inner.capacity };
}

function inspectFlatMatrix(walk: Inspection, slot: InspectedSlot, spec: ArraySpec, given: unknown) {
  const flat = flattened(spec);
  const held = countOf(given, counterOf(flat));
  if (held !== flat.capacity) return walk.mistyped(slot, flatLengthProblem(held, flat.capacity));
  const numbers = inspectArray(walk, slot, flat, given) as ArrayLike<unknown> | undefined;
  return numbers && inRows(spec, Array.from(numbers));
}

function inRows(spec: ArraySpec, numbers: unknown[]): unknown[] {
  const row = rowOf(spec);
  if (!row) return numbers;
  const step = flattened(row).capacity;
  return Array.from({ length: spec.capacity ?? 0 }, (_, index) =>
    inRows(row, numbers.slice(index * step, (index + 1) * step)),
  );
}

/** The quick way through a long list, such as SPIR-V. It gives up at the first wrong element. */
function normalizeAll(
  walk: Inspection,
  { normalize }: ScalarStorage,
  given: ArrayLike<unknown>,
  count: number,
): unknown[] | undefined {
  const values = [];
  try {
    for (let index = 0; index < count && walk.step(0.25); index++) {
      const value = given[index];
      if (value === undefined) return undefined;
      values.push(normalize(value, ''));
    }
  } catch {
    return undefined;
  }
  return values;
}

function checkShortfall(
  walk: Inspection,
  slot: InspectedSlot,
  spec: ArraySpec,
  promised: number,
  held: number,
): void {
  const { length, capacity } = spec;
  const demand = demandOf(spec, promised);
  if (held > 0 || capacity !== undefined) {
    walk.unencodable(
      slot,
      'parameter',
      `has ${held} ${held === 1 ? 'element' : 'elements'}, but ${demand}`,
    );
  } else if (!slot.isOptional && slot.field.marks.has('parameter')) {
    const problem = `is null or empty, but ${demand}`;
    if (typeof length === 'string') walk.unencodable(slot, 'parameter', problem);
    else walk.broke(slot, 'parameter', problem);
  }
}

function demandOf({ length }: ArraySpec, promised: number): string {
  return `${typeof length === 'string' ? length : 'its length'} calls for ${promised}`;
}

/** The codec that says which typed arrays count by their bytes. */
function counterOf({ array, factor }: ArraySpec): ElementCodec {
  if (array === 'uint32' && factor === CODE_WORD.size) return CODE_WORD;
  return (typeof array === 'string' && scalarStorageOf(array)?.element) || STRING;
}

function elementTypeOf(type: TypeSpec, siblings: Given): TypeSpec | undefined {
  if (typeof type === 'string' || !('cases' in type)) return type;
  const selector = siblings[type.selector] ?? 0;
  return Object.entries(type.cases).find(([name]) => catalog.constant(name) === selector)?.[1];
}
