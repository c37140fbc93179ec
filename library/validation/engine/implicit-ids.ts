import { FIELD_RULE_KINDS } from '../../../runtime/codec/schema.js';
import { catalog, innermostType, type CatalogEntity, type CatalogField } from './catalog.js';

export function implicitId(entity: string, ...anchor: string[]): string {
  return ['VUID', entity, ...anchor].join('-');
}

/** The ids that an entity's table enforces. */
export function implicitIdsOf(entity: CatalogEntity): string[] {
  const idsOf = ({ name, marks, parent, countMember }: CatalogField): string[] => [
    ...FIELD_RULE_KINDS.filter((kind) => marks.has(kind)).map((kind) => `${name}-${kind}`),
    ...(parent ? [`${name}-parent`] : []),
    ...(countMember ? [`${name}::${countMember}-arraylength`] : []),
  ];
  // The rules on a selected arm go by the name of the struct that holds the union.
  const armsOf = ({ type, selector }: CatalogField) =>
    selector ? [...(catalog.entity(innermostType(type) ?? '')?.fields.values() ?? [])] : [];
  const own = [...entity.fields.values()].filter(({ selection }) => !selection);
  return [
    ...own.flatMap((field) => [field, ...armsOf(field)]).flatMap(idsOf),
    ...(entity.commonparent ? ['commonparent'] : []),
  ].map((anchor) => implicitId(entity.name, anchor));
}
