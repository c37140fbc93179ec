import { lengthOf } from '../../../../generator/layout/shape.js';
import type { ImplicitRule } from '../../../../generator/rules/index.js';
import { Address } from './raw-call.js';
import type { Part, Samples, Value } from './samples.js';

/** Two sets of objects that share nothing. */
export interface Worlds {
  readonly home: Samples;
  readonly abroad: Samples;
}

/** Whether breaking the rule takes handles that a layer knows. */
export function needsLayer(samples: Samples, rule: ImplicitRule): boolean {
  if (!samples.struct(rule.entity) || rule.kind === 'parent' || rule.kind === 'commonparent')
    return true;
  if (rule.kind !== 'parameter' || rule.union) return false;
  const { field, shape } = samples.part(rule.entity, rule.field);
  return shape.kind === 'scalar' && shape.role === 'handle' && Boolean(field.optional?.[0]);
}

/** A struct, or a command's arguments, that is valid but for this one rule. */
export function breaking(worlds: Worlds, rule: ImplicitRule): Value {
  const { home } = worlds;
  const { entity } = rule;
  switch (rule.kind) {
    case 'sType': {
      const value = home.minimal(entity);
      return { ...value, sType: value.sType === 0 ? 1 : 0 };
    }
    case 'pNext':
      return { ...home.minimal(entity), pNext: [home.minimal('VkApplicationInfo')] };
    case 'unique': {
      const extender = home
        .struct(entity)!
        .extendedBy.find((name) => !home.struct(name)!.allowDuplicate);
      return { ...home.minimal(entity), pNext: [home.minimal(extender!), home.minimal(extender!)] };
    }
    case 'arraylength':
      return withNoElements(home, entity, rule.field);
    case 'parent':
      return withForeign(worlds, entity, [rule.field, rule.parent], rule.field);
    case 'commonparent':
      return withForeign(worlds, entity, rule.fields, rule.fields.at(-1)!);
    default: {
      const value = home.minimal(entity, [rule.union ?? rule.field]);
      const union = rule.union && home.part(entity, rule.union).field;
      if (union) home.select(value, union, rule.field);
      const part = home.part(union ? union.type : entity, rule.field);
      const bad = badValue(home, rule.kind, part, !home.struct(entity));
      (union ? value[union.name] : value)[rule.field] = bad;
      return value;
    }
  }
}

function withNoElements(samples: Samples, entity: string, count: string): Value {
  const [name = '', member] = count.split('::');
  const value = samples.minimal(entity);
  if (member) {
    value[name] = withNoElements(samples, samples.part(entity, name).field.type, member);
    return value;
  }
  value[name] = 0;
  for (const { field, shape } of samples.parts.get(entity)!) {
    if (lengthOf(shape)?.count?.name !== name) continue;
    // A command may take a count of zero as long as its optional arrays are null.
    value[field.name] = samples.struct(entity) ? [] : new Address(0x1000n);
  }
  return value;
}

function withForeign(
  { home, abroad }: Worlds,
  entity: string,
  wanted: readonly string[],
  name: string,
) {
  const value = home.minimal(entity, wanted);
  const { types } = home.layout.api;
  const { type } = home.part(entity, name).field;
  for (const { field, shape } of home.parts.get(entity)!) {
    // What was allocated from the foreign object goes along with it.
    const handle: any = types.get(field.type);
    const goesAlong =
      handle?.parents?.[0] === type && value[field.name] && !wanted.includes(field.name);
    if (field.name === name || goesAlong) value[field.name] = abroad.of(shape, field);
  }
  // Any other type of descriptor would ignore it.
  if (name === 'pTexelBufferView')
    value.descriptorType = home.constant('VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER');
  return value;
}

function badValue(
  samples: Samples,
  kind: string,
  { field, shape }: Part,
  isParam: boolean,
): unknown {
  const isOptional = field.optional?.[0];
  const raw = (address: bigint) => (isParam ? new Address(address) : address);
  const scalar = (inner: any): unknown => {
    const values = samples.valuesOf(inner.type);
    const known = values.reduce((all, bits) => all | bits, 0n);
    let unknown = inner.role === 'flags' ? ~known & (known + 1n) : 1n;
    while (values.includes(unknown)) unknown++;
    const bad = kind === 'requiredbitmask' ? 0n : unknown;
    return inner.storage === 'uint64' ? bad : Number(bad);
  };

  if (shape.kind === 'struct') return 7;
  if (shape.kind === 'chars') return 'a'.repeat(shape.capacity);
  if (shape.kind === 'fixedArray') {
    const [, ...rest] = samples.of(shape, field);
    return [badValue(samples, kind, { field, shape: shape.element }, isParam), ...rest];
  }
  if (shape.kind === 'scalar') {
    if (shape.role === 'enum' || shape.role === 'flags') return scalar(shape);
    // Under `nullDescriptor`, a descriptor's address may be zero.
    if (!isOptional && !field.selection) return 0n;
    if (shape.role !== 'handle') return -1n;
    return samples.handleOf(shape.type === 'VkFence' ? 'VkEvent' : 'VkFence');
  }
  if (kind !== 'parameter' && shape.kind === 'array') return [scalar(shape.element)];
  if (!isOptional) return null;
  const target: any = 'target' in shape ? shape.target : 'element' in shape && shape.element;
  const hasAlignment = target && !/int8|chars/.test(target.storage ?? target.kind);
  return raw(hasAlignment ? 0x100000001n : -1n);
}
