import { isConstant } from '../../../runtime/rules/predicate.js';
import type { Comparison, Operator, Predicate, Term } from '../../../runtime/rules/predicate.js';
import type { List } from './lists.js';
import { FALSE, joined, memberTerm, not, notIf, or, same, some, TRUE } from './logic.js';
import { memberTaking, read } from './members.js';
import { freeIndex, isWanted, type Scope } from './scope.js';
import { elementAt, isA, isSameFamily, numberValue, type Value } from './value.js';

// Atoms from typed values. Each gives `undefined` where the types make no sense of it.

type Maybe = Value | undefined;

export function isTrue(scope: Scope, value: Maybe): Predicate | undefined {
  return isA(value, 'boolean') ? (value.truth ?? ['true', read(scope, value)]) : undefined;
}

export function isNull(scope: Scope, value: Maybe): Predicate | undefined {
  if (!value) return undefined;
  const isPointer = value.shape !== 'single' || /^(opaque|string|chain|handle)$/.test(value.kind);
  if (isPointer) return ['null', read(scope, value)];
  return value.type === 'VkDeviceAddress' ? ['==', read(scope, value), 0] : undefined;
}

export function equals(scope: Scope, a: Maybe, b: Maybe): Predicate | undefined {
  if (!a || !b) return undefined;
  if (isConstant(a.term) && isConstant(b.term)) return a.term === b.term ? TRUE : FALSE;
  // No sentence compares a value with itself, so one of the names means another.
  if (same(a.term, b.term)) return undefined;
  if (b.term === 'VK_TRUE' || b.term === 'VK_FALSE') {
    const truth = isTrue(scope, a);
    return truth && notIf(b.term === 'VK_FALSE', truth);
  }
  if (b.term === 0 && isA(a, 'opaque', 'handle')) return isNull(scope, a);
  if (isA(a, 'handle') && isConstant(b.term)) return equals(scope, memberTaking(scope, a, b), b);
  if (a.truth || b.truth || !isA(b, a.kind, 'number')) return undefined;
  const isComparable =
    (isA(a, 'number', 'boolean', 'string') && a.kind === b.kind) ||
    (isA(a, 'enum', 'flags', 'handle') && isSameFamily(a, b)) ||
    (isA(a, 'enum', 'flags') && (b.term === 0 || (b.term === 1 && /SampleCount/.test(a.type))));
  return isComparable ? ['==', read(scope, a), read(scope, b)] : undefined;
}

export function compare(
  scope: Scope,
  a: Maybe,
  comparison: Comparison,
  b: Maybe,
): Predicate | undefined {
  if (comparison === '==' || comparison === '!=') {
    const equal = equals(scope, a, b);
    return equal && notIf(comparison === '!=', equal);
  }
  const isOrdered = (value: Maybe): value is Value =>
    isA(value, 'number') || (isA(value, 'flags') && /SampleCountFlagBits/.test(value.type));
  return isOrdered(a) && isOrdered(b) ? [comparison, read(scope, a), read(scope, b)] : undefined;
}

export function calculate(scope: Scope, a: Maybe, operator: Operator, b: Maybe): Maybe {
  if (!isA(a, 'number') || !isA(b, 'number')) return undefined;
  return numberValue([operator, read(scope, a), read(scope, b)]);
}

/** A mask has a bit, or an array has an element that is the item or has it. */
export function includes(scope: Scope, holder: Maybe, item: Value): Predicate | undefined {
  if (holder?.shape === 'array') {
    const index = freeIndex(scope);
    const element = elementAt(holder, index);
    const taker = isA(element, 'struct') ? memberTaking(scope, element, item) : element;
    const found = includes(scope, taker, item);
    return found && some(index, holder.term, found);
  }
  if (isA(holder, 'enum', 'handle'))
    return isA(item, holder.kind) ? equals(scope, holder, item) : undefined;
  if (!isA(holder, 'flags') || !isA(item, 'flags') || !isSameFamily(holder, item)) return undefined;
  const mask = read(scope, holder);
  if (!isConstant(item.term)) return ['only', read(scope, item), mask];
  const { value = 0 } = scope.sentence.names.api.values.get(item.term) ?? {};
  // No mask can be said to have a constant of no bits, and one of many bits may mean any or all.
  if (BigInt(value) === 0n || BigInt(value) & (BigInt(value) - 1n)) return undefined;
  return ['has', mask, item.term, ...(isWanted(scope) ? standIns(scope, item.term) : [])];
}

/** One predicate for each item of a list, joined as the list is. */
export function forItems<T>(
  { items, joint }: List<T>,
  test: (item: T) => Predicate | undefined,
): Predicate | undefined {
  const parts = items.map(test);
  return parts.every((part) => part !== undefined) ? joined({ items: parts, joint }) : undefined;
}

export function onlyIncludes(
  scope: Scope,
  mask: Maybe,
  allowed: readonly Value[],
): Predicate | undefined {
  const fits =
    isA(mask, 'flags') && allowed.every((bits) => isA(bits, 'flags') && isSameFamily(mask, bits));
  return fits
    ? ['only', read(scope, mask), ...allowed.map((bits) => read(scope, bits))]
    : undefined;
}

export function isPresent(struct: Maybe): Predicate | undefined {
  return struct && not(['null', struct.term]);
}

export function isDynamic(...states: readonly Value[]): Predicate | undefined {
  const names = states.map(({ term, type }) =>
    type === 'VkDynamicState' && isConstant(term) ? term : '',
  );
  return names.includes('') ? undefined : or(...names.map((name): Predicate => ['dynamic', name]));
}

export function deviceVersion(): Term {
  return memberTerm(['properties', 'VkPhysicalDeviceProperties'], 'apiVersion');
}

/** The stage and access bits that stand for this one among others. */
function standIns({ sentence }: Scope, bit: string): string[] {
  const { syncStages, syncAccesses } = sentence.names.api;
  const table = [...syncStages.values(), ...syncAccesses.values()];
  const own = table.find(({ name, legacyName }) => bit === name || bit === legacyName);
  if (!own) return [];
  const isStage = syncStages.has(own.name) && !/_HOST_BIT/.test(bit);
  return table
    .filter(
      ({ name, equivalent }) =>
        equivalent?.includes(own.name) || (isStage && /_ALL_COMMANDS_BIT/.test(name)),
    )
    .flatMap(({ name, legacyName }) => (bit === own.name ? name : (legacyName ?? [])));
}
