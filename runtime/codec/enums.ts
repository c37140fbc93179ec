/** An enum as an object: canonical names first, then aliases. */
export type EnumObject<Value extends number | bigint = number | bigint> = Readonly<
  Record<string, Value>
>;

const namesByValue = /* @__PURE__ */ new WeakMap<EnumObject, Map<bigint, string>>();

function nameOf(values: EnumObject, value: bigint): string | undefined {
  let names = namesByValue.get(values);
  if (!names) {
    // Reversed, so that the first name for a value is the one that stays.
    const entries = Object.entries(values).reverse();
    names = new Map(entries.map(([name, known]) => [BigInt(known), name]));
    namesByValue.set(values, names);
  }
  return names.get(value);
}

/** The name of a value, never an alias; `undefined` if this registry has none. */
export function enumName<E extends EnumObject>(
  values: E,
  value: number | bigint,
): (keyof E & string) | undefined {
  if (typeof value !== 'bigint' && !Number.isInteger(value)) return undefined;
  return nameOf(values, BigInt(value));
}

/** The name of each bit that is set, lowest first. A bit with no name is given in hexadecimal. */
export function flagNames(bits: EnumObject, flags: number | bigint): string[] {
  const mask = BigInt.asUintN(typeof flags === 'number' && flags < 0 ? 32 : 64, BigInt(flags));
  const names = [];
  for (let bit = 1n; bit <= mask; bit <<= 1n) {
    if (mask & bit) names.push(nameOf(bits, bit) ?? `0x${bit.toString(16)}`);
  }
  return names;
}
