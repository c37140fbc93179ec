import { RuleWords } from '../runtime/rules/words.js';
import type { MemberLayout } from './layout/index.js';
import { isOperand, operandName, type Depends } from './parse/depends.js';
import type { FormatComponent, FormatPlane, SpirvEnable } from './parse/registry-tables.js';
import type { Field, TypeUse } from './parse/registry.js';
import type { CompiledRule } from './parse/rules-json.js';
import { entityOf } from './parse/valid-usage.js';
import type { Api, ApiFeature, ApiType, ApiValue } from './select/api.js';

// How `diff`, `show` and `coverage` spell things for people.

export type Style = 'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan';
export type Paint = (style: Style, text: string) => string;

/** A C type with no name in it, such as `const char* const*` or `float[3][4]`. */
export function typeText(use: TypeUse & Partial<Field>): string {
  const { type, isConst, pointers = 0, dimensions = [], bitWidth } = use;
  const stars = Array.from({ length: pointers }, () => '*').join(isConst ? ' const' : '');
  const sizes = dimensions.map((size) => `[${size}]`).join('');
  return `${isConst ? 'const ' : ''}${type}${stars}${sizes}${bitWidth ? `:${bitWidth}` : ''}`;
}

export function valueText(api: Api, constant: ApiValue): string {
  if (constant.kind !== 'integer') return JSON.stringify(constant.value);
  const group = api.types.get(constant.group ?? '');
  const isMask = group?.kind === 'enum' ? group.isBits : constant.value >= 0xffffff00n;
  return isMask ? `0x${constant.value.toString(16).toUpperCase()}` : String(constant.value);
}

/** `16`, or for a bitfield `48 bits 24–31`. */
export function offsetText({ offset, bits }: Pick<MemberLayout, 'offset' | 'bits'>): string {
  if (!bits) return String(offset);
  const { shift, width } = bits;
  return width === 1 ? `${offset} bit ${shift}` : `${offset} bits ${shift}–${shift + width - 1}`;
}

export function dependsText(depends: Depends, outer?: 'and' | 'or'): string {
  if (isOperand(depends)) return operandName(depends);
  const { kind, left, right } = depends;
  const whole = `${dependsText(left, kind)} ${kind} ${dependsText(right, kind)}`;
  return outer && outer !== kind ? `(${whole})` : whole;
}

/** `a or b if VK_KHR_c`. */
export function featureText({ anyOf, when }: ApiFeature): string {
  return anyOf.join(' or ') + (when ? ` if ${dependsText(when)}` : '');
}

/** What a device needs for it, such as `VkPhysicalDeviceFeatures::shaderInt64`. */
export function enableText(enable: SpirvEnable): string {
  if ('name' in enable) return enable.name;
  return `${enable.struct}::${enable.member}${enable.kind === 'property' ? ` has ${enable.value}` : ''}`;
}

/** `R 8 UNORM`, with `in plane 1` where that applies. */
export function componentText({ name, bits, numericFormat, planeIndex }: FormatComponent): string {
  return `${name} ${bits} ${numericFormat}${planeIndex === undefined ? '' : ` in plane ${planeIndex}`}`;
}

export function planeText({ compatible, widthDivisor, heightDivisor }: FormatPlane): string {
  return `${compatible} at 1/${widthDivisor} × 1/${heightDivisor}`;
}

/** A compiled rule's predicate, such as `size must be greater than 0`. */
export function demandText({ id, predicate }: CompiledRule): string {
  return new RuleWords(entityOf(id)).demand(predicate);
}

/** Whether a generated package has a name for the type. Those of C and of platforms have none. */
export function isExported({ kind, name }: ApiType): boolean {
  return kind !== 'external' && (kind !== 'typedef' || name.startsWith('Vk'));
}

/** `a`, `a and b`, `a, b and c`. */
export function listText(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');
}

/** `1,544`. `toLocaleString` would take longer than the rest of a report. */
export function numberText(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function countText(count: number, noun: string): string {
  return `${numberText(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Lines with the cells in columns. `alignment` has an `r` for each that is set to the right. */
export function columns(rows: readonly (readonly string[])[], alignment = ''): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, index) => (widths[index] = Math.max(widths[index] ?? 0, cell.length)));
  }
  const pad = (cell: string, index: number) =>
    alignment[index] === 'r' ? cell.padStart(widths[index] ?? 0) : cell.padEnd(widths[index] ?? 0);
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

export const LINE_WIDTH = 100;

/** Breaks a sentence into indented lines. Those after the first start with `hanging`. */
export function wrap(text: string, indent: string, hanging = indent): string[] {
  const [first = '', ...words] = text.split(' ');
  const lines = [indent + first];
  for (const word of words) {
    const longer = `${lines.at(-1)} ${word}`;
    if (longer.length <= LINE_WIDTH) lines[lines.length - 1] = longer;
    else lines.push(hanging + word);
  }
  return lines;
}
