import type { ArraySpec, TypeSpec } from '../../../runtime/codec/schema.js';
import { catalog, type CatalogEntity, type CatalogField } from '../engine/catalog.js';
import { isScreened } from '../engine/in-use.js';

// What the screen must do for each field of a struct. A plain number needs nothing.

export type StepKind =
  | 'sType'
  | 'chain'
  | 'count'
  | 'enum'
  | 'flags'
  | 'handle'
  | 'pointer'
  | 'chars'
  | 'array'
  | 'struct'
  | 'union'
  | 'other';

/** All have one shape, which keeps the loop over them quick. */
export interface Step {
  readonly kind: StepKind;
  readonly field: CatalogField;
  readonly name: string;
  /** The handle, enum, `FlagBits` type or struct. */
  readonly type: string;
  /** What it holds must be valid for its type. */
  readonly isChecked: boolean;
  /** It may not be null, zero or empty. */
  readonly isRequired: boolean;
  readonly mayBeIgnored: boolean;
  readonly isOutput: boolean;
  /** For what a pointer or an array leads to. */
  readonly inner: Step | undefined;
  readonly array: ArraySpec | undefined;
  /** The struct's own `sType`, or the room for characters. */
  readonly number: number | undefined;
}

export interface Plan {
  readonly entity: CatalogEntity;
  readonly steps: readonly Step[];
}

const plans = new Map<string, Plan | undefined>();

export function planOf(name: string): Plan | undefined {
  let plan = plans.get(name);
  if (plan || plans.has(name)) return plan;
  const entity = catalog.entity(name);
  if (entity) {
    const steps = [];
    for (const field of entity.fields.values()) {
      const step = stepOf(entity, field, field.type, field.marks.has('optional'));
      if (step) steps.push(step);
    }
    plan = { entity, steps };
  }
  plans.set(name, plan);
  return plan;
}

function stepOf(
  entity: CatalogEntity,
  field: CatalogField,
  type: TypeSpec,
  isOptional: boolean,
): Step | undefined {
  const { name, marks } = field;
  const kind = kindOf(field, type);
  if (!kind) return undefined;
  const isSpec = typeof type !== 'string';
  const array = isSpec && 'array' in type ? type : undefined;
  const target = array?.array ?? (isSpec && 'pointer' in type ? type.pointer : undefined);
  const isChecked = marks.has('parameter') || (kind === 'flags' && marks.has('zerobitmask'));
  return {
    kind,
    field,
    name,
    type: isSpec ? '' : kind === 'flags' ? (catalog.scalars[type]?.[2] ?? '') : type,
    isChecked,
    isRequired: kind === 'flags' ? marks.has('requiredbitmask') : isChecked && !isOptional,
    mayBeIgnored: marks.has('unchecked') && !isScreened({ entity }, field),
    isOutput: marks.has('output'),
    inner: target ? stepOf(entity, field, target, marks.has('optionalElements')) : undefined,
    array,
    number:
      kind === 'sType'
        ? catalog.codec(entity.name)?.sType
        : isSpec && 'chars' in type
          ? type.chars
          : undefined,
  };
}

function kindOf({ marks }: CatalogField, type: TypeSpec): StepKind | undefined {
  if (typeof type !== 'string') {
    if ('array' in type) return 'array';
    return 'pointer' in type ? 'pointer' : 'chars' in type ? 'chars' : 'other';
  }
  if (type === 'chain') return 'chain';
  if (type === 'string') return 'pointer';
  if (marks.has('sType')) return 'sType';
  const role = catalog.scalars[type]?.[0];
  if (role) return role === 'callback' || role === 'address' ? 'pointer' : role;
  const table = catalog.table(type);
  if (table) return table.union ? 'union' : 'struct';
  return marks.has('arraylength') ? 'count' : undefined;
}
