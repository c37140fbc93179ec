import { andThen, either, extended, map, nothing, phrase, words, type Parser } from './parser.js';

export type Joint = 'and' | 'or';

export interface List<T> {
  readonly items: readonly T[];
  /** Absent if there is one item, or nothing but commas or bullets between them. */
  readonly joint?: Joint;
}

const connective = words('[,|;] (and|or|nor|and/or|but) | , | ;');

function jointOf(text: string): Joint | undefined {
  if (text.endsWith('or')) return 'or';
  return /(and|but)$/.test(text) ? 'and' : undefined;
}

/** `a`, or `a, b and c`. It refuses a list that mixes `and` with `or`. */
export function listOf<T>(
  first: Parser<T>,
  later = first,
  separator = connective,
): Parser<List<T>> {
  const lists = extended<List<T> & { readonly isOpen?: boolean }>(
    map(first, (item) => ({ items: [item] })),
    ({ items, joint }) =>
      andThen(separator, (text) => {
        const next = jointOf(text);
        if (joint && next !== joint) return either();
        return map(later, (item) => ({ items: [...items, item], joint: next, isOpen: !next }));
      }),
  );
  return map(lists, (list) => (list.isOpen ? undefined : list));
}

/** A bulleted list. The words before it say how its items are joined. */
export function bullets<T>(item: Parser<T>): Parser<readonly T[]> {
  const bullet = phrase`• ${item} [,|;|.] [or]`((value) => value);
  const all = extended<readonly T[]>(nothing([]), (items) =>
    map(bullet, (next) => [...items, next]),
  );
  return phrase`[:] ${all} ◦`((items) => (items.length > 0 ? items : undefined));
}
