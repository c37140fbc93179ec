import type { Scope, Sentence } from './scope.js';
import type { Token } from './tokens.js';
import { trieOf, type Trie } from './word-patterns.js';

// Combinators that find every reading of a sentence. Each reading carries its own scope, so that a
// name is resolved as it is read, and a reading that makes no sense of the types ends there.

export interface Reading<T> {
  readonly value: T;
  /** The index of the next token. */
  readonly at: number;
  readonly scope: Scope;
}

export type Parser<T> = (at: number, scope: Scope) => readonly Reading<T>[];

/** What a production returns to change the scope of the words after it. */
export class Rescoped<T> {
  readonly value: T;
  readonly scope: Scope;

  constructor(value: T, scope: Scope) {
    this.value = value;
    this.scope = scope;
  }
}

/** `undefined` refuses the reading. */
export type Meaning<T> = T | Rescoped<T> | undefined;

type ValuesOf<Parsers> = { [K in keyof Parsers]: Parsers[K] extends Parser<infer T> ? T : never };

export function token(matches: (token: Token) => boolean): Parser<Token> {
  return (at, scope) => {
    const { sentence } = scope;
    const found = sentence.tokens[at];
    if (!found || !matches(found)) return [];
    sentence.furthest = Math.max(sentence.furthest, at + 1);
    return [{ value: found, at: at + 1, scope }];
  };
}

/** Gives each reading a meaning. */
export function map<T, U>(
  parser: Parser<T>,
  meaning: (value: T, scope: Scope, before: Scope) => Meaning<U>,
): Parser<U> {
  return (start, before) =>
    collect(parser(start, before), ({ value: found, at, scope }) => {
      const value = meaning(found, scope, before);
      if (value instanceof Rescoped) return [{ value: value.value, at, scope: value.scope }];
      return value === undefined ? NO_READINGS : [{ value, at, scope }];
    });
}

/** Goes on with a parser that depends on what has been read. */
export function andThen<T, U>(
  parser: Parser<T>,
  next: (value: T, scope: Scope) => Parser<U>,
): Parser<U> {
  return (start, before) =>
    collect(parser(start, before), ({ value, at, scope }) => next(value, scope)(at, scope));
}

export function nothing<T>(value: T): Parser<T> {
  return (at, scope) => [{ value, at, scope }];
}

export function either<T>(...parsers: readonly Parser<T>[]): Parser<T> {
  return (at, scope) => collect(parsers, (parser) => parser(at, scope));
}

/** The readings of the first parser that has any. */
export function firstOf<T>(...parsers: readonly Parser<T>[]): Parser<T> {
  return (at, scope) => {
    for (const parser of parsers) {
      const readings = parser(at, scope);
      if (readings.length > 0) return readings;
    }
    return [];
  };
}

export function maybe<T>(parser: Parser<T>): Parser<T | null> {
  return either<T | null>(nothing(null), parser);
}

export function inScope<T>(change: (scope: Scope) => Scope, parser: Parser<T>): Parser<T> {
  return (at, scope) => parser(at, change(scope));
}

/**
 * A named part of the grammar. It is built on first use, so that productions can name each other,
 * and it reads each place of a sentence once.
 */
export function production<T>(alternatives: () => readonly Parser<T>[]): Parser<T> {
  let parser: Parser<T> | undefined;
  let sentence: Sentence | undefined;
  let known = new Map<Scope, (readonly Reading<T>[] | undefined)[]>();
  return (at, scope) => {
    if (sentence !== scope.sentence) [sentence, known] = [scope.sentence, new Map()];
    const readings = known.get(scope) ?? [];
    known.set(scope, readings);
    return (readings[at] ??= (parser ??= either(...alternatives()))(at, scope));
  };
}

/** Extends a reading for as long as `more` can, and keeps each shorter one too. */
export function extended<T>(first: Parser<T>, more: (value: T) => Parser<T>): Parser<T> {
  const grow = (reading: Reading<T>): readonly Reading<T>[] => [
    reading,
    ...collect(more(reading.value)(reading.at, reading.scope), grow),
  ];
  return (at, scope) => collect(first(at, scope), grow);
}

/** Fixed words, in which `[…]` may be left out and `(a|b)` is a choice. It gives what was read. */
export function words(pattern: string): Parser<string> {
  const root = trieOf(pattern);
  if (root.next.size === 0) return nothing('');
  return (start, scope) => {
    const { sentence } = scope;
    let readings: readonly Reading<string>[] = NO_READINGS;
    let node: Trie | undefined = root;
    for (let at = start; node; node = node.next.get(sentence.tokens[at++]?.text ?? '')) {
      sentence.furthest = Math.max(sentence.furthest, at);
      if (node.text !== undefined) readings = [...readings, { value: node.text, at, scope }];
    }
    return readings;
  };
}

const fixedParts = new WeakMap<TemplateStringsArray, readonly Parser<string>[]>();

/** Words with parsers among them, and then what they mean: ``phrase`half of ${size}`(halve)``. */
export function phrase<const Parsers extends readonly Parser<unknown>[]>(
  patterns: TemplateStringsArray,
  ...parsers: Parsers
) {
  const fixed = fixedParts.get(patterns) ?? patterns.raw.map(words);
  fixedParts.set(patterns, fixed);
  const rest = (part: number, values: readonly unknown[], start: number, before: Scope) =>
    collect(fixed[part]?.(start, before), ({ at, scope }): readonly Reading<unknown>[] =>
      part === parsers.length
        ? [{ value: values, at, scope }]
        : collect(parsers[part]?.(at, scope), (next) =>
            rest(part + 1, [...values, next.value], next.at, next.scope),
          ),
    );
  const all: Parser<unknown> = (at, scope) => rest(0, [], at, scope);
  return <T>(meaning: (...args: [...ValuesOf<Parsers>, Scope]) => Meaning<T>): Parser<T> =>
    map(all, (values, scope) => meaning(...(values as ValuesOf<Parsers>), scope));
}

const NO_READINGS: readonly never[] = [];

/** `flatMap`, for lists that are nearly always empty. */
function collect<T, U>(items: readonly T[] = [], each: (item: T) => readonly U[]): readonly U[] {
  let all: readonly U[] = NO_READINGS;
  for (const item of items) {
    const found = each(item);
    if (found.length > 0) all = all.length > 0 ? [...all, ...found] : found;
  }
  return all;
}
