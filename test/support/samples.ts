import { isDeepStrictEqual } from 'node:util';
import { STORAGE_SIZES } from '../../generator/layout/abi.js';
import { structIn, type Layout } from '../../generator/layout/index.js';
import { isPointer, lengthOf, type Shape } from '../../generator/layout/shape.js';
import { namesIn } from '../../generator/parse/expression.js';
import { evaluate, integer } from '../../generator/select/evaluate.js';

/** Seeded 32-bit numbers, of which none repeats. */
export function sequence(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    return (mixed ^ (mixed >>> 13)) >>> 0;
  };
}

/**
 * Makes values with every member set, as decoding gives them, except that a union has one arm.
 * Chains go one level deep.
 */
export function sampler(layout: Layout, seed: number) {
  const { api } = layout;
  const next = sequence(seed);
  const pick = <T>(items: readonly T[]): T => items[next() % items.length]!;
  const valueOf = (name: string) => Number(api.values.get(name)?.value);
  const repeat = (count: number, make: () => unknown) => Array.from({ length: count }, make);
  const text = () => `${next().toString(36)}${pick(['', 'é', '€', '𝄞'])}`;

  function scalar(storage: keyof typeof STORAGE_SIZES) {
    const bits = STORAGE_SIZES[storage] * 8;
    const raw = (BigInt(next()) << 32n) | BigInt(next());
    if (storage === 'bool32') return raw % 2n === 1n;
    if (storage === 'float32') return Math.fround((next() | 0) / 1024);
    if (storage === 'float64') return (next() | 0) / 3;
    const value = storage.startsWith('int') ? BigInt.asIntN(bits, raw) : BigInt.asUintN(bits, raw);
    return bits === 64 || storage === 'word32' ? value : Number(value);
  }

  function ofShape(shape: Shape, siblings, selector?: string) {
    const expression = lengthOf(shape)?.expression;
    const lookup = (name: string) => integer(BigInt(siblings[name] ?? valueOf(name)), 'int64_t');
    const count = expression && Number(evaluate(expression, lookup).value);
    switch (shape.kind) {
      case 'scalar':
        return scalar(shape.storage);
      case 'struct':
        return ofStruct(shape.type, false, selector && { siblings, selector });
      case 'chars':
      case 'string':
        return text();
      case 'pointer':
        return ofShape(shape.target, siblings);
      case 'bytes':
        return Uint8Array.from(repeat(count!, next) as number[]);
      case 'fixedArray': {
        const { element, capacity } = shape;
        const items = repeat(count ?? capacity, () => ofShape(element, siblings));
        const isBytes = element.kind === 'scalar' && element.storage === 'uint8';
        return isBytes ? Uint8Array.from(items as number[]) : items;
      }
      case 'array': {
        if (count === undefined) return BigInt(next());
        if (shape.element.kind !== 'variant') {
          const { element } = shape;
          return repeat(count, () => ofShape(element, siblings));
        }
        const chosen = pick(shape.element.cases);
        siblings[shape.element.selector] = valueOf(chosen.value);
        return repeat(count, () => ofShape(chosen.shape, siblings));
      }
      case 'chain':
        return [];
    }
  }

  function ofUnion(name: string, selected) {
    const { members } = structIn(layout, name);
    const selectable = members.filter(({ field }) => field.selection?.length);
    if (selected && selectable.length > 0) {
      const { field, shape } = pick(selectable);
      selected.siblings[selected.selector] = valueOf(pick(field.selection!));
      return { [field.name]: ofShape(shape, {}) };
    }
    // With no selector, a pointer is not followed.
    const staysInPlace = (shape: Shape) =>
      shape.kind === 'struct'
        ? structIn(layout, shape.type).members.every((inner) => inner.shape.kind !== 'pointer')
        : shape.kind !== 'pointer' || shape.target.kind === 'struct';
    const { field, shape } = pick(members.filter(({ shape }) => staysInPlace(shape)));
    return { [field.name]: isPointer(shape) ? BigInt(next()) : ofShape(shape, {}) };
  }

  function ofStruct(name: string, hasChain = true, selected?) {
    const { struct, members } = structIn(layout, name);
    if (struct.kind === 'union') return ofUnion(name, selected);
    const value: Record<string, unknown> = {};
    for (const { field, shape, bits } of members) {
      if (shape.kind !== 'scalar') continue;
      const lengths = members
        .flatMap((other) => lengthOf(other.shape) ?? [])
        .filter(({ expression }) => namesIn(expression).includes(field.name));
      const any = bits ? next() % 2 ** bits.width : scalar(shape.storage);
      const count = (1 + (next() % 2)) * (lengths[0]?.count?.factor ?? 1);
      if (field.value) value[field.name] = valueOf(field.value);
      else if (lengths.length === 0) value[field.name] = any;
      else value[field.name] = typeof any === 'bigint' ? BigInt(count) : count;
    }
    for (const { field, shape } of members) {
      if (shape.kind !== 'scalar') value[field.name] = ofShape(shape, value, field.selector);
    }
    if (hasChain && struct.extendedBy.length > 0) {
      value.pNext = repeat(1 + (next() % 3), () => ofStruct(pick(struct.extendedBy), false));
    }
    return value;
  }

  return (name: string) => ofStruct(name);
}

/** Whether decoding gave back a sample. It may add a union's other arms, and nothing else. */
export function holdsSample(decoded, sample): boolean {
  if (typeof sample !== 'object' || ArrayBuffer.isView(sample)) {
    return isDeepStrictEqual(decoded, sample);
  }
  if (typeof decoded !== 'object' || decoded === null) return false;
  const keys = Object.keys(sample);
  const mayHaveMore = keys.length === 1 && !Array.isArray(sample);
  if (!mayHaveMore && keys.length !== Object.keys(decoded).length) return false;
  return keys.every((key) => holdsSample(decoded[key], sample[key]));
}

/** The structs whose sample does not decode to itself, or then encodes to other bytes. */
export function roundTripFaults(vk, layout: Layout, seed: number): string[] {
  const sample = sampler(layout, seed);
  const options = { base: layout.abi.pointerSize === 8 ? 0x7f00_ffff_ff00n : 0xf000_0000 };
  return [...layout.structs.keys()].filter((name) => {
    const value = sample(name);
    const bytes = vk.encode(vk[name], value, options);
    const decoded = vk.decode(vk[name], bytes, options);
    const again = vk.encode(vk[name], decoded, options);
    return !holdsSample(decoded, value) || Buffer.compare(bytes, again) !== 0;
  });
}
