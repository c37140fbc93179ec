import { ruleConstants } from '../../../generated/rules/index.js';
import { IGNORED_ARRAY, IGNORED_BYTES } from '../../../runtime/codec/ignored-pointers.js';
import { isConstant, nodesOf, stepsOf, type Term } from '../../../runtime/rules/predicate.js';
import { catalog } from '../engine/catalog.js';
import { answer } from './answer.js';
import { calculate } from './numbers.js';
import { testOf } from './predicates.js';
import { enclosing, linkBeside, linkIn, type Subject } from './subject.js';

/** Gives a decoded value, `ABSENT`, or `undefined` where that is not known. */
export type Reader = (subject: Subject) => unknown;

/** What lies behind a null pointer, or in a struct that is not chained. */
export const ABSENT = Symbol('absent');

export function isKnown(value: unknown): boolean {
  return value !== undefined && value !== ABSENT;
}

export function readerOf(term: Term): Reader {
  if (typeof term === 'number') return () => term;
  if (isConstant(term)) {
    const value = catalog.constant(term) ?? ruleConstants[term];
    return () => value;
  }
  if (typeof term === 'string') return along(({ struct }) => struct.values, term);
  switch (term[0]) {
    case 'member':
      return along(readerOf(term[1]), term[2]);
    case 'chained': {
      const [, struct, holder] = term;
      if (holder === undefined) return (subject) => linkBeside(subject, struct);
      const head = readerOf(holder);
      return (subject) => {
        const value = head(subject);
        return value === null || value === ABSENT ? null : linkIn(value, struct);
      };
    }
    case 'outer':
      return (subject) => enclosing(subject, term[1]);
    case 'createInfo': {
      const handle = readerOf(term[2]);
      return (subject) => {
        const value = handle(subject);
        if (typeof value !== 'bigint') return undefined;
        return subject.world.objectOfType(term[1], value)?.description;
      };
    }
    case 'properties':
      return ({ world }) => world.gpu?.properties(term[1]);
    case 'sizeof':
      return () => catalog.codec(term[1])?.size;
    case 'fact': {
      const [, name, ...terms] = term;
      const operands = terms.map(readerOf);
      return (subject) =>
        answer(
          name,
          subject.world,
          operands.map((operand) => operand(subject)),
        );
    }
    case 'orElse': {
      const [first, second] = [readerOf(term[1]), readerOf(term[2])];
      const isOfOuter = nodesOf(term[1]).some(([kind]) => kind === 'outer');
      return (subject) => {
        const value = first(subject);
        // A struct that is checked on its own is taken to be in use.
        return value === ABSENT || (value === undefined && isOfOuter) ? second(subject) : value;
      };
    }
    case 'unless': {
      const [isIgnored, value] = [testOf(term[1]), readerOf(term[2])];
      return (subject) => (isIgnored(subject) === false ? value(subject) : undefined);
    }
    default: {
      const [a, b] = [readerOf(term[1]), readerOf(term[2])];
      return (subject) => calculate(term[0], a(subject), b(subject));
    }
  }
}

/** An array that is absent is empty. */
export function listOf(value: unknown): ArrayLike<unknown> | undefined {
  if (value === ABSENT || value === null || value === 0) return [];
  return Array.isArray(value) || ArrayBuffer.isView(value) ? (value as unknown[]) : undefined;
}

/** What `read` gives at each index of a list. */
export function eachValue<T>(
  subject: Subject,
  index: string,
  list: Reader,
  read: (subject: Subject) => T,
): T[] | undefined {
  const length = listOf(list(subject))?.length;
  if (length === undefined) return undefined;
  const outer = subject.indices[index] ?? 0;
  const values = [];
  for (let at = 0; at < length; at++) {
    subject.indices[index] = at;
    values.push(read(subject));
  }
  subject.indices[index] = outer;
  return values;
}

/** `[0]` or `[i]` as a key. */
export function keyOf(step: string, { indices }: Subject): string | number {
  if (!step.startsWith('[')) return step;
  const name = step.slice(1, -1);
  return indices[name] ?? Number(name);
}

function along(start: Reader, path: string): Reader {
  const steps = stepsOf(path);
  return (subject) => {
    let value = start(subject);
    for (const step of steps) {
      if (value === null || value === ABSENT) return ABSENT;
      if (typeof value !== 'object') return undefined;
      value = (value as Record<string, unknown>)[keyOf(step, subject)];
      // The layer does not follow a pointer that the driver ignores, so that one only looks null.
      if (value === IGNORED_ARRAY || value === IGNORED_BYTES) return undefined;
      if (value === null && subject.world.call?.unreadMembers.has(step)) return undefined;
    }
    return value;
  };
}
