import { enumName, flagNames, type EnumObject } from '../../runtime/codec/enums.js';

const MAX_LISTED = 8;

/** `a`, `b or c`, cut short where a list is too long to read. */
export function wordList(names: readonly string[], last: 'or' | 'and' = 'or'): string {
  const items = names.slice(0, MAX_LISTED);
  if (names.length > MAX_LISTED) items.push(`${names.length - MAX_LISTED} more`);
  return items.length > 1
    ? `${items.slice(0, -1).join(', ')} ${last} ${items.at(-1)}`
    : items.join('');
}

/** The name of an enum's value, or its number if it has none. */
export function nameOf(values: EnumObject, value: number | bigint): string {
  return enumName(values, value) ?? String(value);
}

export function namesOf(bits: EnumObject, flags: number | bigint): string {
  return flagNames(bits, flags).join(' | ') || 'none';
}

export function hexText(value: number | bigint): string {
  return `0x${value.toString(16)}`;
}

export function extentText({ width, height }: { width: number; height: number }): string {
  return `${width}x${height}`;
}

const NOUNS: Readonly<Record<string, string>> = { VkDeviceMemory: 'memory' };

/** `image view` for `VkImageView`. */
export function nounOf(type: string): string {
  const words = type.replace(/^Vk|[A-Z]{2,}$/g, '').replace(/(?<=[a-z])(?=[A-Z])/g, ' ');
  return NOUNS[type] ?? words.toLowerCase();
}

/** ` at src/mesh.ts:88`, or nothing where origins are not kept. */
export function atLine(origin: string | undefined): string {
  return origin ? ` at ${origin}` : '';
}
