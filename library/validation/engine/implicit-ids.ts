import {
  FIELD_RULE_KINDS,
  SCOPE_RULE_KINDS,
  type ScopeRuleKind,
} from '../../../runtime/codec/schema.js';
import { catalog, innermostType, type CatalogEntity, type CatalogField } from './catalog.js';

export function implicitId(entity: string, ...anchor: string[]): string {
  return ['VUID', entity, ...anchor].join('-');
}

const SCOPE_SUBJECTS: Readonly<Partial<Record<ScopeRuleKind, string>>> = {
  recording: 'commandBuffer-',
  cmdpool: 'commandBuffer-',
  queuecount: 'device-',
};

export function scopeAnchor(kind: ScopeRuleKind): string {
  return (SCOPE_SUBJECTS[kind] ?? '') + kind;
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
    ...SCOPE_RULE_KINDS.filter((kind) => entity.scope?.[kind]).map(scopeAnchor),
  ].map((anchor) => implicitId(entity.name, anchor));
}
