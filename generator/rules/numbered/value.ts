import type { Predicate, Term } from '../../../runtime/rules/predicate.js';
import { FACTS, type FactName } from '../../../runtime/rules/vocabulary.js';
import type { Field } from '../../parse/registry.js';
import { memberTerm } from './logic.js';
import type { Names } from './names.js';

export type Kind =
  | 'number'
  | 'boolean'
  | 'enum'
  | 'flags'
  | 'handle'
  | 'struct'
  | 'string'
  /** A pointer that cannot be followed, a function, or a window system's own type. */
  | 'opaque'
  | 'chain';

/** A term, with the type that the registry gives it. */
export interface Value {
  readonly term: Term;
  readonly kind: Kind;
  /** Of an array or a pointer, that of what it holds. */
  readonly type: string;
  readonly shape: 'single' | 'pointer' | 'array';
  /** The member or parameter that it is, and what has that. */
  readonly name?: string;
  readonly holder?: Value;
  /** The driver has yet to write it. */
  readonly isOutput?: boolean;
  /** For a feature or an extension: that it is enabled. */
  readonly truth?: Predicate;
}

const NUMBERS = /^(u?int\d*(_t)?|size_t|float|double|number|VkDeviceSize|VkDeviceAddress)$/;

export function typed(names: Names, term: Term, type: string): Value {
  return { term, type, kind: kindOf(names, type), shape: 'single' };
}

export function numberValue(term: Term): Value {
  return { term, type: 'number', kind: 'number', shape: 'single' };
}

export function constantValue(names: Names, spelling: string): Value | undefined {
  const value = names.api.values.get(names.canonical(spelling));
  if (value?.kind !== 'integer' && value?.kind !== 'float') return undefined;
  return typed(names, value.name, value.group ?? 'number');
}

export function factValue(names: Names, name: FactName, ...operands: readonly Value[]): Value {
  return typed(names, ['fact', name, ...operands.map(({ term }) => term)], FACTS[name][1]);
}

export function fieldValue(names: Names, holder: Value, field: Field): Value {
  const { name, type, pointers = 0, dimensions, len = [], isConst } = field;
  const value = { ...typed(names, memberTerm(holder.term, name), type), name, holder };
  const isOutput = holder.isOutput || (pointers > 0 && !isConst);
  const isList = dimensions !== undefined || (len[0] ?? 'null-terminated') !== 'null-terminated';
  if (name === 'pNext') return { ...value, kind: 'chain' };
  if (type === 'char')
    return { ...value, kind: 'string', shape: pointers > 1 ? 'array' : 'single' };
  if (value.kind === 'opaque' && !isList) return value;
  if (pointers > 1 || (dimensions?.length ?? 0) > 1)
    return { ...value, kind: 'opaque', shape: 'pointer' };
  return { ...value, isOutput, shape: isList ? 'array' : pointers > 0 ? 'pointer' : 'single' };
}

/** `index` is a loop's letter, or a number. */
export function elementAt(list: Value, index: string | number): Value | undefined {
  if (list.shape !== 'array' || list.kind === 'opaque') return undefined;
  if (list.isOutput && list.kind !== 'struct') return undefined;
  return { ...list, term: memberTerm(list.term, `[${index}]`), shape: 'single' };
}

/** Whether it is one value of such a kind, which can be read. */
export function isA(
  value: Value | undefined,
  ...kinds: readonly Kind[]
): value is Value & { readonly shape: 'single' | 'pointer' } {
  if (!value || value.shape === 'array' || !kinds.includes(value.kind)) return false;
  return !value.isOutput || value.kind === 'struct';
}

/** Whether two enums or masks take the same constants. A 64-bit mask takes its forerunner's. */
export function isSameFamily(a: Value, b: Value): boolean {
  const family = ({ type }: Value) => type.replace(/Flag(Bits|s)\d?(KHR|EXT|NV)?$/, 'Flags');
  if (a.kind !== b.kind) return false;
  return a.kind === 'flags' && [a.type, b.type].includes('flags') ? true : family(a) === family(b);
}

function kindOf(names: Names, name: string): Kind {
  if (NUMBERS.test(name)) return 'number';
  if (name === 'VkBool32') return 'boolean';
  if (name === 'string' || name === 'flags') return name;
  if (names.api.commands.has(name)) return 'struct';
  const type = names.api.types.get(name);
  switch (type?.kind) {
    case 'struct':
    case 'union':
      return 'struct';
    case 'enum':
      return type.isBits ? 'flags' : 'enum';
    case 'flags':
    case 'handle':
      return type.kind;
    default:
      // Older releases lack the 64-bit masks that some facts have.
      return /^Vk\w+Flags/.test(name) ? 'flags' : 'opaque';
  }
}
