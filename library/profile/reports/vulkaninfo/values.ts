import { excerpt, type Warn } from '../report.js';
import type { Entry } from './lines.js';
import { valueOfName } from './names.js';

// Each reader gives `undefined` for a value that it cannot be sure of, and warns.

function warnUnreadable({ key, line, values }: Entry, expected: string, warn: Warn): undefined {
  warn(
    `line ${line}: ${key} is left unknown, because ${excerpt(values[0] ?? '')} is not ${expected}`,
  );
  return undefined;
}

export function readNumber(entry: Entry, warn: Warn): number | undefined {
  const [text = ''] = entry.values;
  // Old releases print the special extent as signed.
  if (text === '-1') return -1 >>> 0;
  const value = /^\d+$/.test(text) ? Number(text) : NaN;
  return value === value >>> 0 ? value : warnUnreadable(entry, 'a 32-bit number', warn);
}

export function readBoolean(entry: Entry, warn: Warn): boolean | undefined {
  const [text = ''] = entry.values;
  if (/^(true|1|false|0)$/.test(text)) return text === 'true' || text === '1';
  return warnUnreadable(entry, 'true or false', warn);
}

export function readName(
  member: string,
  name: string,
  line: number,
  warn: Warn,
): number | undefined {
  const value = valueOfName(member, name);
  if (value === undefined) {
    const cause = name.startsWith('UNKNOWN')
      ? 'vulkaninfo had no name for the value'
      : 'this registry has no such name, and may be older than the report';
    warn(`line ${line}: ${excerpt(name)} is left out of ${member}, because ${cause}`);
  }
  return value;
}

/** Whether a list has all that its heading announces. People shorten long ones by hand. */
export function isListComplete(
  { key, line, count = 0 }: Entry,
  length: number,
  warn: Warn,
): boolean {
  if (length < count)
    warn(`line ${line}: ${key} lists ${length} of ${count} entries, so it is left unknown`);
  return length >= count;
}

export function readNames(member: string, entry: Entry, warn: Warn): number[] | undefined {
  if (!isListComplete(entry, entry.values.length, warn)) return undefined;
  const names = entry.values.filter((name) => name !== 'None' && name !== 'NULL');
  const values = names.flatMap((name) => readName(member, name, entry.line, warn) ?? []);
  return values.length === 0 && names.length > 0 ? undefined : values;
}

export function readFlags(member: string, entry: Entry, warn: Warn): number | undefined {
  return readNames(member, entry, warn)?.reduce((flags, bit) => (flags | bit) >>> 0, 0);
}
