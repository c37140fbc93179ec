import { CodecError } from '../../../runtime/codec/codec-error.js';
import { rawBytesOf } from '../../../runtime/codec/elements.js';
import { enumName, flagNames, type EnumObject } from '../../../runtime/codec/enums.js';
import { asBitfield } from '../../../runtime/codec/scalars.js';
import { hexText, nameOf, wordList } from '../../common/wording.js';
import { catalog } from './catalog.js';
import type { InspectedSlot, Inspection } from './inspection.js';
import type { ScalarStorage } from './storages.js';

export function inspectScalar(
  walk: Inspection,
  slot: InspectedSlot,
  type: string,
  storage: ScalarStorage,
  given: unknown,
): unknown {
  const [role, , bits] = catalog.scalars[type] ?? [];
  const { bitWidth, replacedBy } = slot.field;
  if (role === 'callback' && typeof given === 'function') return given;
  if (slot.field.marks.has('takesBytes') && rawBytesOf(given)) return given;
  let value;
  try {
    value = bitWidth ? asBitfield(given, bitWidth, '') : storage.normalize(given, '');
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    const isWildAddress = (role === 'address' || role === 'callback') && typeof given === 'bigint';
    if (isWildAddress) walk.unencodable(slot, 'parameter', `is ${given}n, which is not an address`);
    else walk.mistyped(slot, error.reason);
    return undefined;
  }
  const isReplaced = replacedBy && (slot.owner.chain?.has(replacedBy) ?? true);
  if (typeof value === 'boolean' || isReplaced) return value;

  if (slot.field.marks.has('sType')) checkSType(walk, slot, value);
  else if (role === 'enum') checkEnum(walk, slot, type, value);
  else if (role === 'flags') checkFlags(walk, slot, type, bits, value);
  else if (role === 'handle' && value)
    slot.owner.handles.push({ slot, type, handle: BigInt(value) });
  else if (role && !value && !slot.isOptional) {
    const what =
      role === 'handle' ? `a ${type}` : role === 'callback' ? 'a function' : 'an address';
    walk.broke(slot, 'parameter', `is null, but must be ${what}`);
  }
  return value;
}

function checkSType(walk: Inspection, slot: InspectedSlot, value: number | bigint): void {
  const expected = catalog.codec(slot.owner.entity.name)?.sType;
  if (expected === undefined || value === expected) return;
  const text = (sType: number | bigint) => nameOf(catalog.enumeration('VkStructureType'), sType);
  walk.broke(slot, 'sType', `is ${text(value)}, but must be ${text(expected)}`);
}

function checkEnum(walk: Inspection, slot: InspectedSlot, type: string, value: number | bigint) {
  if (!walk.enforces(slot, 'parameter') || (slot.isOptional && !value)) return;
  const values = catalog.enumeration(type);
  if (enumName(values, value)) {
    if (value) walk.enumUses.push({ slot, type, value, isMask: false });
    return;
  }
  const isBits = type.includes('FlagBits');
  const found = isBits && value ? flagNames(values, value).join(' | ') : value;
  const allowed = wordList(canonicalNamesOf(values));
  walk.broke(slot, 'parameter', `is ${found}, which is not a ${type}. Use ${allowed}`);
}

function checkFlags(
  walk: Inspection,
  slot: InspectedSlot,
  type: string,
  bitsType: string | undefined,
  value: number | bigint,
): void {
  const bits = catalog.enumeration(bitsType);
  const allowed = () => wordList(canonicalNamesOf(bits).filter((name) => bits[name]));
  if (!value) {
    if (!walk.enforces(slot, 'requiredbitmask')) return;
    walk.broke(slot, 'requiredbitmask', `is 0, but needs at least one of ${allowed()}`);
    return;
  }
  if (!(BigInt(value) & ~catalog.knownBits(bitsType))) {
    if (bitsType && walk.enforces(slot, 'parameter')) {
      walk.enumUses.push({ slot, type: bitsType, value, isMask: true });
    }
    return;
  }

  walk.broke(slot, 'zerobitmask', `is ${hexText(value)}, but must be 0, as ${type} has no bits`);
  const found = flagNames(bits, value).join(' | ');
  walk.broke(slot, 'parameter', `is ${found}, but a ${type} may hold only ${allowed()}`);
}

/** The names of an enum's values, without aliases. */
function canonicalNamesOf(values: EnumObject): string[] {
  return Object.entries(values)
    .filter(([name, value]) => enumName(values, value) === name)
    .map(([name]) => name);
}
