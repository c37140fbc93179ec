import { ruleConstants } from '../../../generated/rules/index.js';
import { IGNORED_ARRAY, IGNORED_BYTES } from '../../../runtime/codec/ignored-pointers.js';
import { isConstant, nodesOf, stepsOf, type Term } from '../../../runtime/rules/predicate.js';
import { catalog } from '../engine/catalog.js';
import { answerer } from './answer.js';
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

export function constantOf(name: string): unknown {
  return catalog.constant(name) ?? ruleConstants[name];
}

export function readerOf(term: Term): Reader {
  if (typeof term === 'number') return () => term;
  if (isConstant(term)) {
    const value = constantOf(term);
    return () => value;
  }
  if (typeof term === 'string') return ownMember(term);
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
      const answer = answerer(term[1]);
      const first = readerOf(term[2] ?? 0);
      const second = readerOf(term[3] ?? 0);
      return (subject) => answer(subject.world, first(subject), second(subject) ?? null);
    }
    case 'orElse': {
      const [first, second] = [readerOf(term[1]), readerOf(term[2])];
      let isOfOuter: boolean | undefined;
      return (subject) => {
        const value = first(subject);
        if (value !== undefined) return value === ABSENT ? second(subject) : value;
        // A struct that is checked on its own is taken to be in use.
        isOfOuter ??= nodesOf(term[1]).some((node) => node[0] === 'outer');
        return isOfOuter ? second(subject) : undefined;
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

const ownMembers = new Map<string, Reader>();

/** Many rules read the same path, and share its reader. */
function ownMember(path: string): Reader {
  let reader = ownMembers.get(path);
  if (!reader) {
    reader = /^\w+$/.test(path)
      ? (subject) => unlessUnread(subject.struct.values[path], path, subject)
      : along(({ struct }) => struct.values, path);
    ownMembers.set(path, reader);
  }
  return reader;
}

function along(start: Reader, path: string): Reader {
  const steps = stepsOf(path);
  const indices = steps.map((step) => (step.startsWith('[') ? step.slice(1, -1) : undefined));
  return (subject) => {
    let value = start(subject);
    for (let at = 0; at < steps.length; at++) {
      if (value === null || value === ABSENT) return ABSENT;
      if (typeof value !== 'object') return undefined;
      const step = steps[at] as string;
      const index = indices[at];
      const key = index === undefined ? step : (subject.indices[index] ?? Number(index));
      value = unlessUnread((value as Record<string, unknown>)[key], step, subject);
    }
    return value;
  };
}

/** The layer does not follow a pointer that the driver ignores, so that one only looks null. */
function unlessUnread(value: unknown, member: string, { world }: Subject): unknown {
  if (typeof value !== 'object') return value;
  if (value === IGNORED_ARRAY || value === IGNORED_BYTES) return undefined;
  return value === null && world.call?.unreadMembers.has(member) ? undefined : value;
}
