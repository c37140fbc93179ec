import { layOutCommands } from '../../../../generator/layout/command.js';
import type { Layout } from '../../../../generator/layout/index.js';
import { lengthOf, type Shape } from '../../../../generator/layout/shape.js';
import type { Field } from '../../../../generator/parse/registry.js';
import { sTypeOf, type ApiStruct } from '../../../../generator/select/api.js';

export interface Part {
  readonly field: Field;
  readonly shape: Shape;
}

export type Value = Record<string, any>;

const SOME_ADDRESS = 0x1000n;
/** No array whose length is a formula needs more. */
const ENOUGH = 32;

/** Builds the least that is valid, from the registry's attributes and not from the rule tables. */
export class Samples {
  readonly layout: Layout;
  readonly parts = new Map<string, readonly Part[]>();
  readonly handleOf: (type: string) => bigint;

  constructor(layout: Layout, handleOf: (type: string) => bigint = () => 1n) {
    this.layout = layout;
    this.handleOf = handleOf;
    for (const [name, { members }] of layout.structs) this.parts.set(name, members);
    for (const { command, params } of layOutCommands(layout)) this.parts.set(command.name, params);
  }

  struct(name: string): ApiStruct | undefined {
    return this.layout.structs.get(name)?.struct;
  }

  part(entity: string, name: string): Part {
    return this.parts.get(entity)!.find(({ field }) => field.name === name)!;
  }

  constant(name: string): number {
    return Number(this.layout.api.values.get(name)!.value);
  }

  /** The values of an enum, or the bits of a mask. */
  valuesOf(type: string): bigint[] {
    const found: any = this.layout.api.types.get(type);
    if (found?.kind === 'flags') return found.bits ? this.valuesOf(found.bits) : [];
    return found?.values?.map(({ value }) => value) ?? [];
  }

  /** A struct, or a command's arguments. The `wanted` fields are set even if they need not be. */
  minimal(entity: string, wanted: readonly string[] = []): Value {
    const struct = this.struct(entity);
    const parts = this.parts.get(entity)!;
    const value: Value = {};
    if (struct?.kind === 'union') return value;
    if (struct && sTypeOf(struct)) value.sType = this.constant(sTypeOf(struct)!);

    const counts = new Map<string, number>();
    for (const { field, shape } of parts) {
      const count = lengthOf(shape)?.count;
      const isNeeded =
        count && !struct?.returnedOnly && !this.part(entity, count.name).field.optional;
      if (count && (isNeeded || wanted.includes(field.name))) counts.set(count.name, count.factor);
    }
    for (const { field, shape } of parts) {
      const count = lengthOf(shape)?.count;
      const isExcused = field.optional?.[0] || field.noAutoValidity || struct?.returnedOnly;
      const isUnused = count && !counts.has(count.name);
      const isNeeded = shape.kind === 'fixedArray' ? !isUnused : !isExcused && !isUnused;
      if (field.value || shape.kind === 'chain' || field.selector) continue;
      if (counts.has(field.name)) value[field.name] = counts.get(field.name);
      else if (isNeeded || wanted.includes(field.name)) value[field.name] = this.of(shape, field);
    }
    for (const { field, shape } of parts) {
      // An array that `pInfo->count` measures needs that count to be set.
      const { name, member } = (lengthOf(shape)?.expression ?? {}) as Record<string, string>;
      if (member && value[field.name]) value[name!][member] ||= 1;
    }
    for (const { field } of parts.filter((part) => part.field.selector && !struct?.returnedOnly)) {
      this.select(value, field, this.parts.get(field.type)![0]!.field.name);
    }
    return value;
  }

  /** Makes a union hold an arm, and its selector say so. */
  select(holder: Value, union: Field, armName: string): void {
    const { field, shape } = this.part(union.type, armName);
    if (field.selection) holder[union.selector!] = this.constant(field.selection[0]!);
    holder[union.name] = { [armName]: this.of(shape, field) };
  }

  of(shape: any, field: Field): any {
    switch (shape.kind) {
      case 'scalar':
        return this.#scalar(shape, field);
      case 'struct':
        return this.minimal(shape.type);
      case 'chars':
      case 'string':
        return 'a';
      case 'pointer':
        return this.of(shape.target, field);
      case 'fixedArray':
        return Array.from({ length: shape.length ? 1 : shape.capacity }, () =>
          this.of(shape.element, field),
        );
      case 'variant':
        return this.of(shape.cases[0].shape, field);
      default: {
        const element = () => (shape.kind === 'bytes' ? 0 : this.of(shape.element, field));
        const isFormula =
          shape.length && !shape.length.count && shape.length.expression.kind !== 'name';
        return Array.from({ length: isFormula ? ENOUGH : 1 }, element);
      }
    }
  }

  #scalar({ role, type, storage }: any, { pointers, isConst }: Field): number | bigint {
    if (role === 'handle') return pointers && !isConst ? 0n : this.handleOf(type);
    if (role === 'address' || role === 'callback' || type === 'VkDeviceAddress')
      return SOME_ADDRESS;
    const values = this.valuesOf(type);
    const least = role === 'enum' && values.includes(0n) ? 0n : (values.find(Boolean) ?? 0n);
    return storage === 'uint64' ? least : Number(least);
  }
}
