import type { Field } from '../parse/registry.js';
import type { Fact } from './page.js';

/** What the registry says of a member or a parameter besides its type. */
export function attributesOf(field: Field): (string | false | undefined)[] {
  const length = field.len?.find((len) => len !== 'null-terminated' && len !== '1');
  return [
    length && `length ${length.replace(/\s+/g, ' ')}`,
    field.selector && `arm by ${field.selector}`,
    field.selection && `for ${field.selection.join(' or ')}`,
    field.limitType && `limit ${field.limitType.join(' ')}`,
    field.deprecated && 'deprecated',
  ];
}

/** The objects that no other thread may use meanwhile. */
export function externSyncFact(fields: readonly Field[]): Fact {
  const objects = fields.flatMap(({ name, externSync }) => {
    const paths = externSync ? (externSync.paths ?? [name]) : [];
    return paths.map((path) => (externSync?.when === 'maybe' ? `${path} (in some cases)` : path));
  });
  return ['Host sync', objects];
}

export function notesOf(notes: readonly (string | false | undefined)[]): string {
  return notes.filter(Boolean).join(', ');
}
