import { externSyncText } from '../notation.js';
import type { Field } from '../parse/registry.js';

/** What the registry says of a member or a parameter besides its type. */
export function attributesOf(field: Field): (string | false | undefined)[] {
  const length = field.len?.find((len) => len !== 'null-terminated' && len !== '1');
  return [
    length && `length ${length.replace(/\s+/g, ' ')}`,
    field.selector && `arm by ${field.selector}`,
    field.selection && `for ${field.selection.join(' or ')}`,
    field.limitType && `limit ${field.limitType.join(' ')}`,
    field.externSync && externSyncText(field.externSync),
    field.deprecated && 'deprecated',
  ];
}

export function notesOf(notes: readonly (string | false | undefined)[]): string {
  return notes.filter(Boolean).join(', ');
}
