import { VkPresentModeKHR, type VkExtent2D } from '../../generated/index.js';
import type { Finding } from '../../runtime/validation/rules.js';
import { wordList } from '../../runtime/validation/wording.js';
import { nameOf, namesOf } from '../wording.js';

// Conditions that many rules share. One that ends in a message is false where the rule holds.

type Names = Readonly<Record<string, number>>;

export function hasSeveralBits(flags: number): boolean {
  return (flags & (flags - 1)) !== 0;
}

/** Whether either side is larger than the same side of `limit`. */
export function exceeds(extent: VkExtent2D, limit: VkExtent2D): boolean {
  return extent.width > limit.width || extent.height > limit.height;
}

export function differs(a: VkExtent2D, b: VkExtent2D): boolean {
  return exceeds(a, b) || exceeds(b, a);
}

export function repeated<T>(items: readonly T[]): T[] {
  return [...new Set(items.filter((item, index) => items.indexOf(item) < index))];
}

/** Checks each element of the array at `path`. */
export function eachOf<T>(
  path: string,
  items: readonly T[],
  check: (item: T, index: number) => string | false | undefined,
): Finding[] {
  return items.flatMap((item, index) => {
    const message = check(item, index);
    return message ? { path: `${path}[${index}]`, message } : [];
  });
}

export function modeName(mode: VkPresentModeKHR): string {
  return nameOf(VkPresentModeKHR, mode);
}

export function modeList(modes: readonly VkPresentModeKHR[]): string {
  return wordList([...new Set(modes)].map(modeName), 'and') || 'none';
}

export function unsupportedBits(
  bits: Names,
  flags: number,
  supported: number | undefined,
  where = '',
): string | false {
  if (supported === undefined || (flags & ~supported) === 0) return false;
  const [extra, allowed] = [namesOf(bits, flags & ~supported), namesOf(bits, supported)];
  return `it has ${extra}, and${where && ` ${where}`} the surface supports ${allowed}`;
}

export function unofferedMode(
  mode: VkPresentModeKHR,
  offered: readonly VkPresentModeKHR[] | undefined,
): string | false {
  if (!offered || offered.includes(mode)) return false;
  return `${modeName(mode)} is not among the surface's present modes: ${modeList(offered)}`;
}
