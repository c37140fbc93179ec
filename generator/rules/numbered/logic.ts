import { COMPARISONS, joinPath, nodesOf, type RuleNode } from '../../../runtime/rules/predicate.js';
import type { Comparison, Predicate, Term } from '../../../runtime/rules/predicate.js';
import type { List } from './lists.js';

// Builds predicates in one normal form, so that two readings which mean the same are equal.

const OPPOSITES: Readonly<Record<Comparison, Comparison>> = {
  '==': '!=',
  '!=': '==',
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
};

export const TRUE: Predicate = ['and'];
export const FALSE: Predicate = ['or'];

export function same(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

export function not(p: Predicate): Predicate {
  switch (p[0]) {
    case 'not':
      return p[1];
    case 'and':
      return or(...partsOf(p).map(not));
    case 'or':
      return and(...partsOf(p).map(not));
    case 'if':
      return and(p[1], not(p[2]));
    case 'every':
    case 'some':
      return [p[0] === 'every' ? 'some' : 'every', p[1], p[2], not(p[3])];
    default:
      return isComparison(p) ? [OPPOSITES[p[0]], p[1], p[2]] : ['not', p];
  }
}

export function notIf(isNegated: boolean, p: Predicate): Predicate {
  return isNegated ? not(p) : p;
}

export function and(...parts: readonly Predicate[]): Predicate {
  return combine('and', parts, (a, b) => {
    const both = isDenial(a) && isDenial(b) ? merged(not(a), not(b)) : undefined;
    return both && not(both);
  });
}

export function or(...parts: readonly Predicate[]): Predicate {
  return combine('or', parts, merged);
}

export function joined({ items, joint }: List<Predicate>): Predicate {
  return joint === 'or' ? or(...items) : and(...items);
}

export function implies(condition: Predicate | null | undefined, then: Predicate): Predicate {
  if (!condition || same(condition, TRUE)) return then;
  if (same(condition, FALSE) || same(then, TRUE)) return TRUE;
  return then[0] === 'if' ? ['if', and(condition, then[1]), then[2]] : ['if', condition, then];
}

/** The quantifier goes around no more than uses its index, so that an empty list hides nothing. */
export function every(index: string, list: Term, p: Predicate): Predicate {
  const uses = (part: Predicate) => usesIndex(part, index);
  // `distinct` goes through the list itself.
  if (!uses(p) || p[0] === 'distinct') return p;
  if (p[0] === 'and' && partsOf(p).some(([kind]) => kind === 'distinct')) {
    return and(...partsOf(p).map((part) => every(index, list, part)));
  }
  if (p[0] !== 'if') return ['every', index, list, p];
  if (!uses(p[2])) return implies(some(index, list, p[1]), p[2]);
  const conditions = p[1][0] === 'and' ? partsOf(p[1]) : [p[1]];
  const [inner, outer] = [conditions.filter(uses), conditions.filter((part) => !uses(part))];
  const loop: Predicate =
    inner.length > 0
      ? ['every', index, list, implies(and(...inner), p[2])]
      : every(index, list, p[2]);
  return implies(outer.length > 0 ? and(...outer) : null, loop);
}

export function some(index: string, list: Term, p: Predicate): Predicate {
  if (!usesIndex(p, index)) return p;
  if (p[0] !== 'and' && p[0] !== 'or') return ['some', index, list, p];
  const join = p[0] === 'and' ? and : or;
  const inner = partsOf(p).filter((part) => usesIndex(part, index));
  const outer = partsOf(p).filter((part) => !inner.includes(part));
  return join(...outer, ['some', index, list, join(...inner)]);
}

export function memberTerm(holder: Term, path: string): Term {
  if (typeof holder === 'string') return joinPath(holder, path);
  if (typeof holder === 'number' || holder[0] !== 'member') return ['member', holder, path];
  return ['member', holder[1], joinPath(holder[2], path)];
}

export function chainedTerm(struct: string, holder: Term): Term {
  return holder === '' ? ['chained', struct] : ['chained', struct, holder];
}

/** Whether a term or a predicate reads an element by a loop's index. */
export function usesIndex(node: Term | Predicate, index: string): boolean {
  return pathsOf(node).some((path) => path.includes(`[${index}]`));
}

/** Whether a term is, or is reached through, another or one of a kind. */
export function isBuiltOn(term: Term, part: Term | { readonly kind: RuleNode[0] }): boolean {
  const isKind = typeof part === 'object' && 'kind' in part;
  return nodesOf(term).some((node) => (isKind ? node[0] === part.kind : same(node, part)));
}

function pathsOf(node: Term | Predicate): string[] {
  return [node, ...nodesOf(node).flat()].filter((part) => typeof part === 'string');
}

function isComparison(p: Predicate): p is readonly [Comparison, Term, Term] {
  return COMPARISONS.some((name) => name === p[0]);
}

function isDenial(p: Predicate): boolean {
  return p[0] === 'not' || p[0] === '!=';
}

function partsOf(p: Predicate): Predicate[] {
  return p.slice(1) as Predicate[];
}

/** One atom for `a or b`, where both offer choices for one term. */
function merged(a: Predicate, b: Predicate): Predicate | undefined {
  const [kind, other] = [a, b].map((p) => (p[0] === '==' ? 'in' : p[0]));
  if (kind !== other || (kind !== 'in' && kind !== 'has') || !same(a[1], b[1])) return undefined;
  const choices = [...a.slice(2), ...b.slice(2)] as Term[];
  return [kind, a[1] as Term, ...new Set(choices)];
}

function combine(
  joint: 'and' | 'or',
  parts: readonly Predicate[],
  merge: (a: Predicate, b: Predicate) => Predicate | undefined,
): Predicate {
  const kept: Predicate[] = [];
  for (const part of parts.flatMap((p) => (p[0] === joint ? partsOf(p) : [p]))) {
    if (part.length === 1) return part;
    if (kept.some((other) => same(other, part))) continue;
    const at = kept.findIndex((other) => merge(other, part));
    if (at < 0) kept.push(part);
    else kept[at] = merge(kept[at] ?? part, part) ?? part;
  }
  return kept.length === 1 && kept[0] ? kept[0] : [joint, ...kept];
}
