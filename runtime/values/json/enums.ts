import { mismatchError } from '../../codec/codec-error.js';
import { enumName, flagNames } from '../../codec/enums.js';
import { convertAt, ownEntry, unknownNameError } from './form.js';
import type { JsonForm, NamedNumbers } from './form.js';
import { exactInteger, integerInText, narrowInteger, type ScalarCheck } from './numbers.js';

/** An enum or a `FlagBits` type, and the storage of the member that holds it. */
export interface JsonEnum {
  /** Empty for a mask that has no bits yet. */
  readonly name: string;
  readonly values: NamedNumbers;
  readonly check: ScalarCheck<number | bigint>;
  readonly isBigint: boolean;
}

/** One value: its name, or its number if it has none. */
export function enumForm(type: JsonEnum): JsonForm {
  return {
    toJson(value) {
      const checked = type.check(value, '');
      return enumName(type.values, checked) ?? (type.isBigint ? String(checked) : Number(checked));
    },
    fromJson: (json) => readEnumerant(type, json),
    isBigint: type.isBigint,
  };
}

/** A mask: the name of each bit, or the one name that the whole mask has. */
export function maskForm(type: JsonEnum): JsonForm {
  const readTerms = (json: unknown): bigint => {
    const terms = typeof json === 'string' ? json.split('|') : [json];
    return terms.reduce<bigint>((mask, term) => mask | BigInt(readEnumerant(type, term)), 0n);
  };
  return {
    toJson(value) {
      const mask = type.check(value, '');
      const whole = mask ? enumName(type.values, mask) : undefined;
      return whole ? [whole] : flagNames(type.values, mask);
    },
    fromJson(json) {
      const parts = Array.isArray(json)
        ? Array.from(json, (item, index) => convertAt(index, () => readTerms(item)))
        : [readTerms(json)];
      const mask = parts.reduce((all, part) => all | part, 0n);
      return type.isBigint ? mask : Number(mask);
    },
    isBigint: type.isBigint,
  };
}

function readEnumerant(type: JsonEnum, json: unknown): number | bigint {
  const { name, values, check, isBigint } = type;
  const checked = (value: unknown) =>
    check(isBigint ? exactInteger(value) : narrowInteger(value), '');
  if (typeof json === 'number' || typeof json === 'bigint') return checked(json);
  if (typeof json !== 'string') {
    throw mismatchError('', name ? `the name or the number of a ${name}` : 'a number', json);
  }
  const text = json.trim();
  const value = ownEntry(values, text) ?? integerInText(text);
  if (value !== undefined) return checked(value);
  throw unknownNameError(text, name ? `a ${name}` : 'a number, and this mask has no bits', values);
}
