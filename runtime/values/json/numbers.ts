import { codecError, mismatchError, type Label } from '../../codec/codec-error.js';
import { asBool32, asUint64 } from '../../codec/scalars.js';
import { ownEntry, unknownNameError, type JsonForm, type NamedNumbers } from './form.js';

// Both directions end in the codec's own check, so they refuse exactly what `encode` would.

export type ScalarCheck<T> = (value: unknown, label: Label) => T;

/** Decimal or hexadecimal. The `n` is what a replacer for bigints often leaves. */
const INTEGER = /^(-?)(0x[\da-f]{1,32}|\d{1,40})n?$/i;
const DECIMAL = /^-?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const NOT_FINITE = /^(NaN|-?Infinity)$/;

/** The integer that text spells out, if it does. */
export function integerInText(text: string): bigint | undefined {
  const [, sign, digits] = INTEGER.exec(text.trim()) ?? [];
  if (digits === undefined) return undefined;
  return sign ? -BigInt(digits) : BigInt(digits);
}

/** Reads a number or a constant's name from text. Anything else is left for the check. */
function numberIn(json: unknown, constants: NamedNumbers): unknown {
  if (typeof json !== 'string') return json;
  const text = json.trim();
  const known = integerInText(text) ?? ownEntry(constants, text);
  if (known !== undefined) return known;
  if (/^VK_/i.test(text)) throw unknownNameError(text, 'a constant', constants);
  return json;
}

/** For a type of 32 bits or fewer. A bigint that a number would round is left for the check. */
export function narrowInteger(value: unknown): unknown {
  return typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** For a 64-bit type, whose check would take `null`. */
export function exactInteger(json: unknown): unknown {
  if (json === null) throw mismatchError('', 'an integer', json);
  if (!Number.isInteger(json) || Number.isSafeInteger(json)) return json;
  throw codecError(
    '',
    'is a number too large to be exact, which JSON.parse may have rounded: put it in quotes',
  );
}

export function integerForm(check: ScalarCheck<number>, constants: NamedNumbers): JsonForm {
  return {
    // Adding zero turns -0, which JSON cannot hold, into 0.
    toJson: (value) => check(value, '') + 0,
    fromJson: (json) => check(narrowInteger(numberIn(json, constants)), ''),
  };
}

/** Always text, so that a reader meets one type whatever the size. */
export function bigintForm(check: ScalarCheck<bigint>, constants: NamedNumbers): JsonForm {
  return {
    toJson: (value) => String(check(value, '')),
    fromJson: (json) => check(exactInteger(numberIn(json, constants)), ''),
    isBigint: true,
  };
}

/** A handle, or a pointer that is never followed. */
export function addressForm(constants: NamedNumbers): JsonForm {
  return {
    toJson: (value) => `0x${asUint64(value, '').toString(16)}`,
    fromJson: (json) => asUint64(exactInteger(numberIn(json ?? 0, constants)), ''),
    isBigint: true,
    isNullable: true,
  };
}

export function floatForm(check: ScalarCheck<number>, constants: NamedNumbers): JsonForm {
  return {
    toJson(value) {
      const float = check(value, '');
      if (Object.is(float, -0)) return '-0';
      return Number.isFinite(float) ? float : String(float);
    },
    fromJson(json) {
      const text = typeof json === 'string' ? json.trim() : '';
      const isFloat = NOT_FINITE.test(text) || (DECIMAL.test(text) && isFinite(Number(text)));
      return check(isFloat ? Number(text) : narrowInteger(numberIn(json, constants)), '');
    },
  };
}

export function booleanForm(constants: NamedNumbers): JsonForm {
  return {
    toJson: (value) => asBool32(value, '') !== 0,
    fromJson(json) {
      if (json === 'true' || json === 'false') return json === 'true';
      return asBool32(narrowInteger(numberIn(json, constants)), '') !== 0;
    },
  };
}
