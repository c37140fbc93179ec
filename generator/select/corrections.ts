import type { Field } from '../parse/registry.js';

/** Attributes that a release leaves out or gets wrong, by `Struct.member`. */
const CORRECTIONS: Readonly<Record<string, Partial<Field>>> = {
  // 1.4.347 to 1.4.349 dropped these from the deprecated members, which are still an array.
  'VkDeviceCreateInfo.enabledLayerCount': { optional: [true] },
  'VkDeviceCreateInfo.ppEnabledLayerNames': { len: ['enabledLayerCount', 'null-terminated'] },
};

/** Fills in what the registry lacks. What it does say stands. */
export function corrected(owner: string, field: Field): Field {
  const correction = CORRECTIONS[`${owner}.${field.name}`];
  return correction ? { ...correction, ...field } : field;
}
