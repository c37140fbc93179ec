import { codecError } from '../../codec/codec-error.js';
import { convertAt, isJsonObject, type JsonForm } from './form.js';
import { addressForm } from './numbers.js';

// No C name has a `$`, so `{ $address }` and `{ $function }` are never taken for a struct.

/** Null, a raw address, or what it points to. */
export function pointerForm(target: JsonForm): JsonForm {
  const address = addressForm({});
  return {
    toJson(value, scope) {
      if (value === null) return null;
      const isAddress = typeof value === 'bigint' && !target.isBigint;
      return isAddress ? { $address: address.toJson(value, scope) } : target.toJson(value, scope);
    },
    fromJson(json, scope) {
      if (json === null) return null;
      if (target.isBigint || !hasOnly(json, '$address')) return target.fromJson(json, scope);
      return convertAt('$address', () => address.fromJson(json.$address, scope));
    },
    isNullable: true,
  };
}

/** A JavaScript function leaves its name, so that a struct that has one can be logged. */
export function callbackForm(address: JsonForm): JsonForm {
  return {
    ...address,
    toJson: (value, scope) =>
      typeof value === 'function' ? { $function: value.name } : address.toJson(value, scope),
    fromJson(json, scope) {
      if (!hasOnly(json, '$function')) return address.fromJson(json, scope);
      throw codecError(
        '',
        'was a function, which JSON cannot hold: leave it out, and set it afterwards',
      );
    },
  };
}

function hasOnly(json: unknown, key: string): json is Readonly<Record<string, unknown>> {
  return isJsonObject(json) && Object.hasOwn(json, key) && Object.keys(json).length === 1;
}
