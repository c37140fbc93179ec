import { InputError } from '../../errors.js';
import { isWide } from '../../layout/abi.js';
import type { MemberLayout, StructLayout } from '../../layout/index.js';
import { lengthOf } from '../../layout/shape.js';
import { namesIn } from '../../parse/expression.js';
import type { Api } from '../../select/api.js';
import type { Place } from '../shape-code.js';
import { use } from '../symbols.js';
import { expressionCode, variableName } from '../syntax.js';

// Counts and selectors decide how other members are coded, so codecs hold them in variables.

/** The members that the others need. A union's selector is needed only to read. */
export function neededSiblings({ members }: StructLayout, step: 'read' | 'write'): MemberLayout[] {
  const names = new Set<string>();
  for (const { field, shape } of members) {
    const length = lengthOf(shape);
    if (length) for (const name of namesIn(length.expression)) names.add(name);
    if ('element' in shape && shape.element.kind === 'variant') names.add(shape.element.selector);
    if (step === 'read' && field.selector) names.add(field.selector);
  }
  return members.filter(({ field }) => names.has(field.name));
}

/** A variable is named after its member, so it must not hide anything that `code` needs. */
export function checkVariables(api: Api, layout: StructLayout, code: readonly string[]): void {
  const names = neededSiblings(layout, 'read').map(({ field }) => variableName(field.name));
  const hiding = names.find(
    (name, index) =>
      names.indexOf(name) !== index ||
      api.types.has(name) ||
      /^([A-Z\d_]+|chainedStruct|errorWithin|chunkForWriting)$/.test(name) ||
      code.some((line) => new RegExp(`\\b${name}\\(`).test(line)),
  );
  if (hiding) throw new InputError(`${hiding}: the generated code already has a use for this name`);
}

/** The arrays whose length fills in a member. */
export function arraysCountedBy({ members }: StructLayout, name: string): MemberLayout[] {
  return members.filter(({ shape }) => lengthOf(shape)?.count?.name === name);
}

export function offsetCode(offset: number): string {
  return offset === 0 ? 'at' : `at + ${offset}`;
}

export function placeOf({ members }: StructLayout, { field, shape, offset }: MemberLayout): Place {
  const nameCode = (name: string, member?: string): string => {
    const sibling = members.find((other) => other.field.name === name)?.shape;
    if (!sibling) return use(name);
    if (member || sibling.kind !== 'scalar' || /^(float|bool)/.test(sibling.storage)) {
      throw new InputError(`${field.name}: its length reads ${name}, which is not an integer`);
    }
    return isWide(sibling.storage) ? `Number(${variableName(name)})` : variableName(name);
  };
  const length = lengthOf(shape);
  return {
    at: offsetCode(offset),
    name: field.name,
    count: length && expressionCode(length.expression, nameCode),
  };
}

export function offsetsCode({ members }: StructLayout): string {
  return members.map(({ field, offset }) => `${field.name}: ${offset}`).join(', ');
}
