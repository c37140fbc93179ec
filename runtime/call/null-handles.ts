import { errorWithin, type Label } from '../codec/codec-error.js';
import { toWord } from './words.js';

/** A driver dereferences dispatchable handles inside structs too. `value` is a decoded input. */
export function assertNoNullHandles(
  value: unknown,
  label: Label,
  names: readonly string[],
  isHandle = names.includes(label as string),
): void {
  if (typeof value === 'bigint' && isHandle) toWord.dispatchable(value, label);
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return;
  try {
    if (Array.isArray(value))
      value.forEach((item, index) => assertNoNullHandles(item, index, names, isHandle));
    else for (const key in value) assertNoNullHandles(Reflect.get(value, key), key, names);
  } catch (error) {
    throw errorWithin(label, error);
  }
}
