import { enumName, flagNames, type VkExtent2D } from '../generated/index.js';

type Names = Readonly<Record<string, number>>;

export function nameOf(names: Names, value: number): string {
  return enumName(names, value) ?? String(value);
}

export function namesOf(bits: Names, flags: number): string {
  return flagNames(bits, flags).join(' | ') || 'none';
}

export function extentText({ width, height }: VkExtent2D): string {
  return `${width}x${height}`;
}
