import type { Length } from '../../layout/length.js';
import { COUNTED_BY_CHAIN } from '../../layout/pointer-prose.js';
import type { Shape, Variant } from '../../layout/shape.js';
import type { Field } from '../../parse/registry.js';
import type { ImplicitRule } from '../../rules/index.js';
import { ALSO_INPUTS, MAY_BE_ZERO } from '../../rules/prose.js';
import type { Api } from '../../select/api.js';
import { use } from '../symbols.js';
import { expressionCode, stringLiteral } from '../syntax.js';
import { scalarName } from './scalars.js';

export interface ShapedField {
  readonly field: Field;
  readonly shape: Shape;
}

export function listCode(names: readonly string[]): string {
  return `[${names.map(stringLiteral).join(', ')}]`;
}

/** One row of an entity's table. `rules` are those of the entity that name this field. */
export function fieldCode(
  api: Api,
  entity: string,
  { field, shape }: ShapedField,
  rules: readonly ImplicitRule[],
  excusedBy: readonly string[],
): string {
  const kinds = rules.filter((rule) => 'field' in rule && rule.field === field.name);
  const details = Object.entries({
    parent: kinds.find((rule) => rule.kind === 'parent')?.parent,
    countMember: rules.map(countMemberOf).find(Boolean),
    unlessNull:
      kinds.some(({ kind }) => kind === 'arraylength') && excusedBy.length > 0 && excusedBy,
    replacedBy: kinds.length > 0 && field.flagsExtend && canonical(api, field.flagsExtend.struct),
    selector: field.selector,
    selection: field.selection,
    bitWidth: field.bitWidth,
  })
    .map(([key, value]) => value && `${key}: ${detailCode(value)}`)
    .filter(Boolean);

  const items = [
    typeCode(api, shape),
    ...marksOf(`${entity}.${field.name}`, { field, shape }, kinds).map(stringLiteral),
    ...(details.length > 0 ? [`{ ${details.join(', ')} }`] : []),
  ];
  return items.length > 1 ? `[${items.join(', ')}]` : items.join('');
}

function marksOf(
  place: string,
  { field, shape }: ShapedField,
  rules: readonly ImplicitRule[],
): string[] {
  const { optional = [], len, pointers, isConst, noAutoValidity, deprecated, selector } = field;
  const kinds = rules.map(({ kind }) => kind).filter((kind) => kind !== 'parent');
  const isChecked = kinds.includes('parameter');
  const holdsMore = shape.kind !== 'scalar' && shape.kind !== 'chain';
  const traits = [
    isChecked && (optional[0] || MAY_BE_ZERO.has(place)) && 'optional',
    // The pointers in a `const void* const*` are the caller's own business.
    shape.kind === 'array' &&
      (optional[len?.length ?? 1] || field.type === 'void') &&
      'optionalElements',
    // A selected arm has its rules whatever the union's own attributes say.
    holdsMore && !isChecked && !selector && (noAutoValidity || !!deprecated) && 'unchecked',
    holdsMore && pointers && !isConst && !ALSO_INPUTS.has(place) && 'output',
    shape.kind === 'scalar' && shape.takesBytes && 'takesBytes',
    COUNTED_BY_CHAIN.has(place) && 'countsChain',
  ];
  return [...kinds, ...traits.filter((trait) => typeof trait === 'string')];
}

function countMemberOf(rule: ImplicitRule): string | undefined {
  return 'field' in rule ? rule.field.split('::')[1] : undefined;
}

function canonical({ whole, typeAliases }: Api, name: string): string {
  return (whole?.typeAliases ?? typeAliases).get(name)?.target ?? name;
}

function detailCode(value: string | number | readonly string[]): string {
  if (typeof value === 'number') return String(value);
  return typeof value === 'string' ? stringLiteral(value) : listCode(value);
}

function typeCode(api: Api, shape: Shape | Variant): string {
  switch (shape.kind) {
    case 'scalar':
      return stringLiteral(scalarName(shape));
    case 'struct':
      return stringLiteral(shape.type);
    case 'string':
    case 'chain':
      return stringLiteral(shape.kind);
    case 'chars':
      return `{ chars: ${shape.capacity} }`;
    case 'pointer':
      return `{ pointer: ${typeCode(api, shape.target)} }`;
    case 'bytes':
      return `{ array: 'uint8'${lengthCode(api, shape.length)} }`;
    case 'array':
      return `{ array: ${typeCode(api, shape.element)}${lengthCode(api, shape.length)} }`;
    case 'fixedArray': {
      const length = lengthCode(api, shape.length);
      return `{ array: ${typeCode(api, shape.element)}, capacity: ${shape.capacity}${length} }`;
    }
    case 'variant': {
      const cases = shape.cases.map((option) => `${option.value}: ${typeCode(api, option.shape)}`);
      return `{ selector: ${stringLiteral(shape.selector)}, cases: { ${cases.join(', ')} } }`;
    }
  }
}

function lengthCode(api: Api, length: Length | undefined): string {
  if (!length) return '';
  const { count, expression } = length;
  if (count) {
    return `, length: ${stringLiteral(count.name)}${count.factor === 1 ? '' : `, factor: ${count.factor}`}`;
  }
  const formula = expressionCode(expression, (name, member) =>
    api.values.has(name)
      ? use(name)
      : `valueOf(${listCode(member ? [name, member] : [name]).slice(1, -1)})`,
  );
  return `, length: (${formula.includes('valueOf(') ? 'valueOf' : ''}) => ${formula}`;
}
