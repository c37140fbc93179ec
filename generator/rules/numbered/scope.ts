import type { Predicate } from '../../../runtime/rules/predicate.js';
import { and, every, implies, not, same, some, usesIndex } from './logic.js';
import type { Names } from './names.js';
import { Rescoped } from './parser.js';
import type { Token } from './tokens.js';
import { elementAt, type Value } from './value.js';

/** One sentence, as a rule of one struct or command. */
export class Sentence {
  readonly tokens: readonly Token[];
  readonly names: Names;
  /** The struct or command. */
  readonly root: Value;
  /** How many tokens the longest reading got through. */
  furthest = 0;

  constructor(tokens: readonly Token[], names: Names, root: Value) {
    this.tokens = tokens;
    this.names = names;
    this.root = root;
  }

  mentions(text: string): boolean {
    return this.tokens.some((token) => token.text === text);
  }
}

/** How a sentence picks from an array. `any` holds for whichever element meets the conditions. */
export type Quantity = 'each' | 'any' | 'some' | 'no';

export interface Loop {
  readonly index: string;
  readonly list: Value;
  readonly quantity: Quantity;
  /** Which elements count. */
  readonly filter?: Predicate;
  /** The letter that the sentence itself uses for the index. */
  readonly letter?: string;
  /** The sentence has yet to name the array, so the loop outlasts its clause. */
  readonly isImplied?: boolean;
}

/** What the words so far have established. */
export interface Scope {
  readonly sentence: Sentence;
  /** These words say what must hold, and not when it must. */
  readonly isDemand: boolean;
  /** The verb that these words follow has a `not`. */
  readonly isNegated: boolean;
  /** The arrays that are being gone through, outermost first. */
  readonly loops: readonly Loop[];
  /** What is being spoken of, and then what was before it. */
  readonly subjects: readonly Value[];
  /** The elements and chained structs whose members go by their bare names, latest first. */
  readonly named: readonly Value[];
  /** Every other value that has come up, latest first. */
  readonly mentioned: readonly Value[];
}

export function firstScope(sentence: Sentence): Scope {
  const [loops, subjects, named, mentioned] = [[], [], [], []];
  return { sentence, isDemand: false, isNegated: false, loops, subjects, named, mentioned };
}

export function subjectOf({ subjects, sentence }: Scope): Value {
  return subjects[0] ?? sentence.root;
}

/** Whether these words make the rule easier to meet when they hold. */
export function isWanted({ isDemand, isNegated }: Scope): boolean {
  return isDemand !== isNegated;
}

export function naming(scope: Scope, value: Value): Scope {
  return { ...scope, named: [value, ...scope.named] };
}

export function mentioning(scope: Scope, value: Value | undefined): Rescoped<Value> | undefined {
  return value && new Rescoped(value, { ...scope, mentioned: [value, ...scope.mentioned] });
}

export function loopOver(scope: Scope, list: Value): Loop | undefined {
  return scope.loops.findLast((loop) => same(loop.list.term, list.term));
}

export function freeIndex({ loops }: Scope): string {
  return Array.from('ijklmnpq').find((name) => loops.every(({ index }) => index !== name)) ?? 'z';
}

/** Opens a loop over an array, and gives its element. */
export function openLoop(scope: Scope, loop: Omit<Loop, 'index'>): Rescoped<Value> | undefined {
  const index = freeIndex(scope);
  const element = elementAt(loop.list, index);
  if (!element) return undefined;
  return new Rescoped(
    element,
    naming({ ...scope, loops: [...scope.loops, { ...loop, index }] }, element),
  );
}

/** Quantifies over the loops from `depth` on. Their elements can no longer be spoken of. */
export function closeLoops(predicate: Predicate, scope: Scope, depth: number): Rescoped<Predicate> {
  const closed = scope.loops.slice(depth);
  const whole = closed.reduceRight((body, { index, list, quantity, filter }) => {
    if (quantity === 'each' || (quantity === 'any' && scope.isDemand)) {
      return every(index, list.term, implies(filter, body));
    }
    const found = some(index, list.term, filter ? and(filter, body) : body);
    return quantity === 'no' ? not(found) : found;
  }, predicate);
  const remains = ({ term }: Value) => closed.every(({ index }) => !usesIndex(term, index));
  return new Rescoped(whole, {
    ...scope,
    loops: scope.loops.slice(0, depth),
    subjects: scope.subjects.filter(remains),
    named: scope.named.filter(remains),
    mentioned: scope.mentioned.filter(remains),
  });
}
