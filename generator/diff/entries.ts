import type { Api } from '../select/api.js';
import { note, type Findings } from './change.js';
import type { Sides } from './sides.js';

/** Compares a table of enumerants. One that came or went with its entry is told of elsewhere. */
export function compareEntries<T>(
  { before, after, successor }: Sides,
  tableOf: (api: Api) => ReadonlyMap<string, T>,
  compare: (before: T, after: T) => Findings,
): Findings {
  const [old, next] = [tableOf(before.api), tableOf(after.api)];
  const compareOne = (former?: T, current?: T): Findings => {
    if (former && current) return compare(former, current);
    return [former !== current && note(`${current ? 'now' : 'no longer'} described`)];
  };
  return [...before.api.values.values()].flatMap(({ name: oldName, aliasOf }) => {
    const name = successor(oldName);
    if (aliasOf || !after.api.values.has(name)) return [];
    return compareOne(old.get(oldName), next.get(name)).flatMap((finding) =>
      finding ? note(`${name}: ${finding.text}`) : [],
    );
  });
}
