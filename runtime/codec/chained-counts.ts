import { countOf } from './arrays.js';
import type { ElementCodec } from './codec.js';

/** An array in a chained struct, which a member of the chain's head counts too. */
export type CountedLink = readonly [
  sType: number,
  count: string,
  array: string,
  element: ElementCodec,
];

type Link = Readonly<Record<string, unknown>> | null | undefined;

/** The count of the first such array in a chain, or 0. A bad chain fails when it is written. */
export function countInChain(chain: unknown, counted: readonly CountedLink[]): number {
  if (!Array.isArray(chain)) return 0;
  const links = new Set(chain as Link[]);
  // A set visits what is added while it is walked, and only once, so a chain that loops still ends.
  for (const link of links) {
    const found = counted.find(([sType]) => sType === link?.sType);
    if (found && link) {
      const [, count, array, element] = found;
      const stated = link[count];
      return typeof stated === 'number' ? stated : countOf(link[array], element);
    }
    if (Array.isArray(link?.pNext)) for (const next of link.pNext as Link[]) links.add(next);
  }
  return 0;
}
