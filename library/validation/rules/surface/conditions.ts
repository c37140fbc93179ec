import { VkPresentModeKHR, type VkExtent2D } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { nameOf, namesOf, wordList } from '../../../common/wording.js';

export const requires: Requires = ['VkExtent2D', 'VkPresentModeKHR'];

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

export function modeName(mode: VkPresentModeKHR): string {
  return nameOf(VkPresentModeKHR, mode);
}

export function modeList(modes: readonly VkPresentModeKHR[]): string {
  return wordList([...new Set(modes)].map(modeName), 'and') || 'none';
}

export function unsupportedBits(
  subject: string,
  bits: Names,
  flags: number,
  supported: number | undefined,
  where = '',
): string | false {
  if (supported === undefined || (flags & ~supported) === 0) return false;
  const [extra, allowed] = [namesOf(bits, flags & ~supported), namesOf(bits, supported)];
  return `${subject} has ${extra}, but${where && ` ${where}`} the surface supports ${allowed}`;
}

export function unofferedMode(
  subject: string,
  mode: VkPresentModeKHR,
  offered: readonly VkPresentModeKHR[] | undefined,
): string | false {
  if (!offered || offered.includes(mode)) return false;
  return `${subject} is ${modeName(mode)}, but the surface offers ${modeList(offered)}`;
}
