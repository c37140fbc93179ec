import type { CommandLayout } from '../../layout/command.js';
import type { StructLayout } from '../../layout/index.js';
import type { Shape } from '../../layout/shape.js';
import type { Field } from '../../parse/registry.js';
import { SCOPE_RULE_KINDS, type ImplicitRule } from '../../rules/index.js';
import { isStruct, sTypeOf, structsOf } from '../../select/api.js';
import type { Api, ApiStruct, Origin } from '../../select/api.js';
import type { Context } from '../context.js';
import { stringLiteral } from '../syntax.js';
import { fieldCode, listCode, type ShapedField } from './fields.js';

interface EntityView {
  readonly name: string;
  /** Each is `key: value`. */
  readonly traits: readonly string[];
  readonly fields: readonly { readonly name: string; readonly spec: string }[];
}

/** A table for each struct, union and command. */
export function entityTables(context: Context): { origin: Origin; view: EntityView }[] {
  const { api, structs, commands } = context;
  return [
    ...[...structs.values()].map((struct) => ({
      origin: struct.struct.origin,
      view: structView(context, struct),
    })),
    ...omittedExtenders(api).map((struct) => ({
      origin: struct.origin,
      view: {
        name: struct.name,
        traits: [...chainTraits(struct), `omittedSType: ${stringLiteral(sTypeOf(struct) ?? '')}`],
        fields: [],
      },
    })),
    ...commands.map((command) => ({
      origin: command.command.origin,
      view: commandView(context, command),
    })),
  ];
}

function structView({ api, rules }: Context, { struct, members }: StructLayout): EntityView {
  const whole = api.whole?.types.get(struct.name);
  // A struct that is only ever returned has no rules on the arms of its unions either.
  const fields = members.map(({ field, shape }) => ({
    field: struct.returnedOnly ? { ...field, selector: undefined } : field,
    shape,
  }));
  const view = entityView(
    api,
    struct.name,
    fields,
    rules.implicit.get(struct.name) ?? [],
    () => [],
  );
  const traits =
    struct.kind === 'union' ? ['union: true'] : chainTraits(isStruct(whole) ? whole : struct);
  return { ...view, traits: [...traits, ...view.traits] };
}

function commandView({ api, rules }: Context, { command, params }: CommandLayout): EntityView {
  const shaped = params.map(({ field, shape }) => ({ field, shape: asPointer(shape) }));
  const excusedBy = (count: Field): string[] => {
    const arrays = command.params.filter(({ len }) => len?.join() === count.name);
    if (arrays.some(({ noAutoValidity }) => noAutoValidity)) return [];
    return arrays.filter(({ optional }) => optional?.join() === 'true').map(({ name }) => name);
  };
  return entityView(api, command.name, shaped, rules.implicit.get(command.name) ?? [], excusedBy);
}

function entityView(
  api: Api,
  name: string,
  fields: readonly ShapedField[],
  rules: readonly ImplicitRule[],
  excusedBy: (count: Field) => readonly string[],
): EntityView {
  const named = rules.map((rule) => 'field' in rule && rule.field.split('::')[0]);
  const naming = ({ name: field }: Field) => rules.filter((_, index) => named[index] === field);
  const common = rules.find((rule) => rule.kind === 'commonparent');
  return {
    name,
    traits: [
      ...(common ? [`commonparent: ${listCode([common.ancestor, ...common.fields])}`] : []),
      ...scopeTrait(api.isPiecemeal ? rules.filter(({ kind }) => kind === 'queuecount') : rules),
    ],
    fields: fields.map((item) => ({
      name: item.field.name,
      spec: fieldCode(api, name, item, naming(item.field), excusedBy(item.field)),
    })),
  };
}

function scopeTrait(rules: readonly ImplicitRule[]): string[] {
  const entries = rules
    .filter(({ kind }) => SCOPE_RULE_KINDS.some((other) => other === kind))
    .map((rule) => `${rule.kind}: ${listCode(('needs' in rule && rule.needs) || [])}`);
  return entries.length > 0 ? [`scope: { ${entries.join(', ')} }`] : [];
}

function chainTraits({ extends: bases = [], allowDuplicate }: ApiStruct): string[] {
  return [
    ...(bases.length > 0 ? [`extends: ${listCode(bases)}`] : []),
    ...(allowDuplicate ? ['allowDuplicate: true'] : []),
  ];
}

/** What `--only` left out may still stand in a chain, where other code wrote it. */
function omittedExtenders(api: Api): ApiStruct[] {
  return structsOf(api.whole ?? api).filter(
    (struct) => !api.types.has(struct.name) && struct.extends?.some((base) => api.types.has(base)),
  );
}

/** A parameter `T[N]` is a pointer, and may be null. */
function asPointer(shape: Shape): Shape {
  if (shape.kind !== 'fixedArray') return shape;
  const expression = { kind: 'integer', value: BigInt(shape.capacity), type: 'uint32_t' } as const;
  return { kind: 'array', element: shape.element, length: { expression } };
}
