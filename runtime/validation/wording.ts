import { enumName, type EnumObject } from '../codec/enums.js';

const MAX_LISTED = 8;

/** `a`, `b or c`, cut short where a list is too long to read. */
export function wordList(names: readonly string[], last: 'or' | 'and' = 'or'): string {
  const items = names.slice(0, MAX_LISTED);
  if (names.length > MAX_LISTED) items.push(`${names.length - MAX_LISTED} more`);
  return items.length > 1
    ? `${items.slice(0, -1).join(', ')} ${last} ${items.at(-1)}`
    : items.join('');
}

/** The names of an enum's values, without aliases. */
export function canonicalNamesOf(values: EnumObject): string[] {
  return Object.entries(values)
    .filter(([name, value]) => enumName(values, value) === name)
    .map(([name]) => name);
}

export function enumerantText(values: EnumObject, value: number | bigint): string {
  return enumName(values, value) ?? String(value);
}

export function hexText(value: number | bigint): string {
  return `0x${value.toString(16)}`;
}

/** The name that was most likely meant, if any is close. */
export function nearestName(typed: string, names: Iterable<string>): string | undefined {
  let best: string | undefined;
  let limit = Math.max(2, Math.floor(typed.length / 3));
  for (const name of names) {
    const distance = editDistance(typed.toLowerCase(), name.toLowerCase());
    if (distance <= limit) [best, limit] = [name, distance - 1];
  }
  return best;
}

function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      const replaced = (row[j] ?? 0) + (from[i] === to[j] ? 0 : 1);
      next.push(Math.min(replaced, (row[j + 1] ?? 0) + 1, (next[j] ?? 0) + 1));
    }
    row = next;
  }
  return row[to.length] ?? 0;
}
