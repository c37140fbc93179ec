import type { FactName, TraitName } from './vocabulary.js';

// The language of compiled rules. It is also the content of registry/rules.json, so a change here is
// a change of a stored format.

/**
 * A number, a constant such as `VK_WHOLE_SIZE`, or a path such as `pRegions[i].size` from the struct
 * or call that the rule is about. The empty path is that struct itself.
 */
export type Term =
  | number
  | string
  | readonly ['member', holder: Term, path: string]
  /** A struct in the chain of `holder`, or else in the chain that the rule's struct heads or is in. */
  | readonly ['chained', struct: string, holder?: Term]
  /** The struct or call of this name that the rule's struct lies in. */
  | readonly ['outer', entity: string]
  | readonly ['createInfo', type: string, handle: Term]
  /** What the physical device reports. */
  | readonly ['properties', struct: string]
  | readonly ['sizeof', struct: string]
  | readonly ['fact', name: FactName, ...operands: Term[]]
  /** The second, if the first lies behind a null pointer or in a struct that is not chained. */
  | readonly ['orElse', Term, Term]
  /** It is unknown where the driver ignores it, or it stands for another value. */
  | readonly ['unless', Predicate, Term]
  | readonly [Operator, Term, Term];

export const OPERATORS = ['+', '-', '*', 'ceilDiv', 'floorDiv', 'max', 'min'] as const;
export type Operator = (typeof OPERATORS)[number];

export const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='] as const;
export type Comparison = (typeof COMPARISONS)[number];

export type Atom =
  | readonly [Comparison, Term, Term]
  | readonly ['in', Term, ...choices: Term[]]
  /** It has at least one of the bits. */
  | readonly ['has', flags: Term, ...bits: Term[]]
  /** It has no other bit. */
  | readonly ['only', flags: Term, ...bits: Term[]]
  | readonly ['multipleOf', Term, Term]
  | readonly ['true', Term]
  | readonly ['null', Term]
  /** A value of an enum, a live handle, or a pointer that is not null. */
  | readonly ['valid', Term, type: string]
  | readonly ['is', Term, trait: TraitName]
  /** No two elements of the list give the same term. */
  | readonly ['distinct', index: string, list: Term, term: Term]
  | readonly ['feature', name: string]
  | readonly ['offered', feature: string]
  | readonly ['extension', name: string]
  /** The device has this core version, such as `1.1`. */
  | readonly ['version', number: string]
  /** The graphics pipeline that the struct lies in makes this state dynamic. */
  | readonly ['dynamic', state: string];

/** True, false or unknown. A rule is broken only if it is false. */
export type Predicate =
  | Atom
  | readonly ['not', Atom]
  | readonly ['and' | 'or', ...Predicate[]]
  | readonly ['if', Predicate, Predicate]
  | readonly ['every' | 'some', index: string, list: Term, Predicate];

/**
 * Predicates by struct or command, and then by the end of the id. Each table is built when it is first
 * needed. To type its rows would cost every project that compiles them ten seconds.
 */
export type RuleTables = Readonly<Record<string, () => Readonly<Record<string, unknown>>>>;

export function isConstant(term: Term): term is `VK_${string}` {
  return typeof term === 'string' && term.startsWith('VK_');
}

/** The steps of a path. An index keeps its brackets, as in `[i]`. */
export function stepsOf(path: string): string[] {
  return path.match(/\w+|\[\w+\]/g) ?? [];
}

export function joinPath(holder: string, path: string): string {
  return holder === '' || path.startsWith('[') ? holder + path : `${holder}.${path}`;
}

export type RuleNode = Exclude<Term, number | string> | Predicate;

/** Every term and predicate in one, itself first. Paths, constants and numbers are left out. */
export function nodesOf(node: Term | Predicate): RuleNode[] {
  if (typeof node !== 'object') return [];
  const operands: readonly (Term | Predicate | undefined)[] = node;
  return [node, ...operands.flatMap((operand) => (operand ? nodesOf(operand) : []))];
}
