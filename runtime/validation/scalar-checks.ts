import { CodecError } from '../codec/codec-error.js';
import { enumName, flagNames, type EnumObject } from '../codec/enums.js';
import { asBitfield } from '../codec/scalars.js';
import type { InspectedSlot, Inspection } from './inspection.js';
import type { ScalarStorage } from './storages.js';
import { canonicalNamesOf, enumerantText, hexText, wordList } from './wording.js';

export function inspectScalar(
  walk: Inspection,
  slot: InspectedSlot,
  type: string,
  storage: ScalarStorage,
  given: unknown,
): unknown {
  const [role, , bits] = walk.catalog.scalars[type] ?? [];
  const { bitWidth, replacedBy } = slot.field;
  if (role === 'callback' && typeof given === 'function') return given;
  let value;
  try {
    value = bitWidth ? asBitfield(given, bitWidth, '') : storage.settle(given, '');
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    const isWildAddress = (role === 'address' || role === 'callback') && typeof given === 'bigint';
    if (isWildAddress) walk.unencodable(slot, 'parameter', `${given}n is not an address`);
    else walk.mistyped(slot, error.reason);
    return undefined;
  }
  const isReplaced = replacedBy && (slot.owner.chain?.has(replacedBy) ?? true);
  if (typeof value === 'boolean' || isReplaced) return value;

  if (slot.field.marks.has('sType')) checkSType(walk, slot, value);
  else if (role === 'enum') checkEnum(walk, slot, type, value);
  else if (role === 'flags') checkFlags(walk, slot, type, walk.catalog.enumeration(bits), value);
  else if (role === 'handle' && value)
    slot.owner.handles.push({ slot, type, handle: BigInt(value) });
  else if (role && !value && !slot.isOptional) {
    const what =
      role === 'handle' ? `a ${type}` : role === 'callback' ? 'a function' : 'an address';
    walk.broke(slot, 'parameter', `it is null, and must be ${what}`);
  }
  return value;
}

function checkSType(walk: Inspection, slot: InspectedSlot, value: number | bigint): void {
  const expected = walk.catalog.codec(slot.owner.entity.name)?.sType;
  if (expected === undefined || value === expected) return;
  const text = (sType: number | bigint) =>
    enumerantText(walk.catalog.enumeration('VkStructureType'), sType);
  walk.broke(slot, 'sType', `it is ${text(value)}, and must be ${text(expected)}`);
}

function checkEnum(walk: Inspection, slot: InspectedSlot, type: string, value: number | bigint) {
  if (!walk.enforces(slot, 'parameter') || (slot.isOptional && !value)) return;
  const values = walk.catalog.enumeration(type);
  if (enumName(values, value)) return;
  const isBits = type.includes('FlagBits');
  const found = isBits && value ? flagNames(values, value).join(' | ') : value;
  const allowed = wordList(canonicalNamesOf(values));
  walk.broke(slot, 'parameter', `it is ${found}, and must be one ${type}: ${allowed}`);
}

const knownBits = /* @__PURE__ */ new WeakMap<EnumObject, bigint>();

function checkFlags(
  walk: Inspection,
  slot: InspectedSlot,
  type: string,
  bits: EnumObject,
  value: number | bigint,
): void {
  const allowed = () => wordList(canonicalNamesOf(bits).filter((name) => bits[name]));
  if (!value) {
    if (!walk.enforces(slot, 'requiredbitmask')) return;
    walk.broke(slot, 'requiredbitmask', `it is 0, and needs at least one of ${allowed()}`);
    return;
  }
  const known =
    knownBits.get(bits) ?? Object.values(bits).reduce<bigint>((all, bit) => all | BigInt(bit), 0n);
  knownBits.set(bits, known);
  if (!(BigInt(value) & ~known)) return;

  walk.broke(slot, 'zerobitmask', `it is ${hexText(value)}, and must be 0, as ${type} has no bits`);
  const found = flagNames(bits, value).join(' | ');
  walk.broke(slot, 'parameter', `it is ${found}, and a ${type} may hold only ${allowed()}`);
}
