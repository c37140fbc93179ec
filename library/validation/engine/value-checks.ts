import { POINTER_SIZE } from '../../../runtime/codec/abi.js';
import { Arena } from '../../../runtime/codec/arena.js';
import { CodecError } from '../../../runtime/codec/codec-error.js';
import type { TypeSpec } from '../../../runtime/codec/schema.js';
import { charsOf, STRING } from '../../../runtime/codec/strings.js';
import { hexText } from '../../common/wording.js';
import { inspectArray } from './array-checks.js';
import { catalog, type CatalogEntity } from './catalog.js';
import { inspectChain } from './chain-checks.js';
import { inspectStruct } from './entity-checks.js';
import { isPlainRecord, mustBe, type InspectedSlot, type Inspection } from './inspection.js';
import { inspectScalar } from './scalar-checks.js';
import { scalarStorageOf } from './storages.js';
import { inspectUnion } from './union-checks.js';

/** Checks a value of any type, and returns it as it would decode. */
export function inspectValue(
  walk: Inspection,
  slot: InspectedSlot,
  type: TypeSpec,
  given: unknown,
): unknown {
  if (!walk.step()) return undefined;
  if (type === 'chain') return inspectChain(walk, slot, given);
  if (type === 'string') {
    return isNullOrAddress(walk, slot, 'a string', 1, given)
      ? null
      : inspectText(walk, slot, given);
  }
  if (typeof type === 'string') {
    const storage = scalarStorageOf(type);
    if (storage) return inspectScalar(walk, slot, type, storage, given);
    const entity = catalog.entity(type);
    return entity && inspectHeldStruct(walk, slot, entity, given);
  }
  if ('array' in type) return inspectArray(walk, slot, type, given);
  if ('pointer' in type) return inspectPointer(walk, slot, type.pointer, given);
  if ('chars' in type) return inspectText(walk, slot, given === undefined ? '' : given, type.chars);
  return undefined;
}

/** The slot of what a pointer or an array holds. */
export function slotBehind(slot: InspectedSlot, path = slot.path): InspectedSlot {
  const { marks } = slot.field;
  const isFilled = marks.has('output') && slot.strictness === 'all';
  return {
    ...slot,
    path,
    strictness: isFilled ? 'headers' : slot.strictness,
    isOptional: marks.has('optionalElements'),
  };
}

/** What a pointer to the type must be a multiple of. No ABI asks for more than a word. */
export function pointeeAlignment(type: TypeSpec): number {
  if (typeof type !== 'string') return 'pointer' in type ? POINTER_SIZE : 1;
  const codec = scalarStorageOf(type)?.element ?? catalog.codec(type) ?? STRING;
  return Math.min(codec.align, POINTER_SIZE);
}

/** A raw address cannot be followed, so this is all that can be told of one. */
export function inspectRawAddress(
  walk: Inspection,
  slot: InspectedSlot,
  align: number,
  address: bigint,
): void {
  walk.gaps++;
  const kind = slot.field.type === 'chain' ? 'pNext' : 'parameter';
  if (BigInt.asUintN(8 * POINTER_SIZE, address) !== address) {
    walk.unencodable(slot, kind, `is ${address}n, which is not an address`);
  } else if (address % BigInt(align)) {
    walk.broke(
      slot,
      kind,
      `is the address ${hexText(address)}, but must be a multiple of ${align}`,
    );
  }
}

/** Checks the two values that every pointer takes, and says whether this is one of them. */
function isNullOrAddress(
  walk: Inspection,
  slot: InspectedSlot,
  target: string,
  align: number,
  given: unknown,
): boolean {
  if (given == null || given === 0n) {
    if (!slot.isOptional) walk.broke(slot, 'parameter', `is null, but must point to ${target}`);
  } else if (typeof given === 'bigint') inspectRawAddress(walk, slot, align, given);
  else return false;
  return true;
}

function inspectPointer(walk: Inspection, slot: InspectedSlot, target: TypeSpec, given: unknown) {
  const name = typeof target === 'string' ? `a ${target}` : 'a value';
  // Where the target is itself a bigint, the encoder takes one as that value.
  const storage = typeof target === 'string' ? scalarStorageOf(target) : undefined;
  const isTarget = typeof given === 'bigint' && storage?.element.isBigint;
  const align = pointeeAlignment(target);
  if (!isTarget && isNullOrAddress(walk, slot, name, align, given)) return null;
  return inspectPointee(walk, slotBehind(slot), target, given);
}

/** A struct behind a pointer answers for its own faults: the pointer itself is sound. */
export function inspectPointee(
  walk: Inspection,
  slot: InspectedSlot,
  type: TypeSpec,
  given: unknown,
): unknown {
  const entity = typeof type === 'string' ? catalog.entity(type) : undefined;
  if (!entity) return inspectValue(walk, slot, type, given);
  if (isPlainRecord(given)) return inspectRecord(walk, slot, entity, given);
  return walk.mistyped(slot, mustBe(`a ${entity.name}`, given));
}

/** The one way to break the rule on a struct that is held by value is for that struct to be invalid. */
function inspectHeldStruct(
  walk: Inspection,
  slot: InspectedSlot,
  entity: CatalogEntity,
  given: unknown,
): unknown {
  const record = given ?? {};
  if (!isPlainRecord(record)) {
    const problem = mustBe(`a ${entity.name}`, given);
    return walk.unencodable(slot, 'parameter', problem);
  }
  const before = walk.reportedViolations;
  const value = inspectRecord(walk, slot, entity, record);
  if (walk.reportedViolations > before) {
    const why = given == null ? 'left out, so all zero' : 'invalid';
    walk.broke(slot, 'parameter', `is ${why}, but must be a valid ${entity.name}`);
  }
  return value;
}

function inspectRecord(
  walk: Inspection,
  slot: InspectedSlot,
  entity: CatalogEntity,
  given: Readonly<Record<string, unknown>>,
): unknown {
  const place = { path: slot.path, strictness: slot.strictness, outer: slot.owner };
  return entity.union
    ? inspectUnion(walk, entity, given, place, slot.field.selector)
    : inspectStruct(walk, entity, given, place);
}

function inspectText(walk: Inspection, slot: InspectedSlot, given: unknown, capacity?: number) {
  if (typeof given !== 'string') {
    return walk.mistyped(slot, mustBe('a string', given));
  }
  if (!walk.step(given.length >> 4)) return undefined;
  const codec = capacity === undefined ? STRING : charsOf(capacity);
  const arena = new Arena({ capacity: 0 });
  try {
    codec.write(arena, arena.alloc(codec.size), given);
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    walk.unencodable(slot, 'parameter', error.reason);
  }
  return given;
}
