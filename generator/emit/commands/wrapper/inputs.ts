import { INNER_LENGTHS } from '../../../layout/command-prose.js';
import { elementShapeOf, type CommandLayout, type ParamLayout } from '../../../layout/command.js';
import { lengthOf, type Scalar } from '../../../layout/shape.js';
import { namesIn } from '../../../parse/expression.js';
import type { Context } from '../../context.js';
import { use } from '../../symbols.js';
import { wordTypeOf } from '../params.js';
import { countCode, lengthCode, valueOf } from './lengths.js';
import { elementCode, variableOf } from './names.js';
import { isWritten } from './results.js';

// How a wrapper turns each argument into a word.

/** The method of `Block` for each kind of element that it has slots for. */
const SLOT_METHODS: Readonly<Record<string, string>> = {
  [use('UINT8')]: 'bytes',
  [use('UINT32')]: 'uint32s',
  [use('UINT64')]: 'uint64s',
};
const SLOT_COUNT = 8;

/** The arrays that have a slot in the block, in the order of their slots. */
function slotted(context: Context, { params }: CommandLayout): ParamLayout[] {
  const arrays = params.filter(
    ({ role, shape, field }) =>
      role === 'input' &&
      lengthOf(shape)?.count &&
      !field.stride &&
      elementShapeOf(shape)?.kind !== 'array',
  );
  return arrays.filter((param) => elementCode(context, param) in SLOT_METHODS).slice(0, SLOT_COUNT);
}

export function needsScratch(context: Context, layout: CommandLayout, param: ParamLayout): boolean {
  return param.shape.kind === 'scalar'
    ? param.isAddressLevel
    : !slotted(context, layout).includes(param);
}

/** The inputs that are needed twice: a length or a stride reads them, or the driver writes to them. */
export function heldParams(context: Context, { params }: CommandLayout): ParamLayout[] {
  const needed = params.flatMap(({ field, shape }) => {
    const length = lengthOf(shape);
    return [
      ...(length ? namesIn(length.expression) : []),
      field.stride,
      INNER_LENGTHS[field.name]?.param,
    ];
  });
  return params.filter(
    (param) =>
      param.role === 'input' && (needed.includes(param.field.name) || isWritten(context, param)),
  );
}

export function inputWord(context: Context, layout: CommandLayout, param: ParamLayout): string {
  const { field, shape, isOptional } = param;
  if (shape.kind === 'scalar') return valueWord(context, param, shape);
  const element = spacedElement(context, layout, param);
  const count = lengthCode(context, layout, param);
  const slot = slotted(context, layout).indexOf(param);
  if (slot >= 0) {
    const word = `block.${SLOT_METHODS[element]}(${slot}, ${variableOf(param)}, ${count}, '${field.name}')`;
    return isOptional ? `${countCode(context, param)} > 0 ? ${word} : 0n` : word;
  }
  let method = isOptional ? 'optional' : 'one';
  if (count) method = isOptional ? 'optionalArray' : 'array';
  if (shape.kind === 'fixedArray') method = 'fixedArray';
  const args = [variableOf(param), count, element, `'${field.name}'`].filter(Boolean);
  return `scratch.${method}(${args.join(', ')})`;
}

function valueWord({ api }: Context, param: ParamLayout, shape: Scalar): string {
  const { field, isOptional, isAddressLevel } = param;
  const type = wordTypeOf(api, shape);
  const isDispatchable = shape.role === 'handle' && type === 'pointer' && !isOptional;
  const value = variableOf(param) + (isOptional ? ' ?? 0' : '');
  if (isAddressLevel) return `scratch.data(${value}, '${field.name}')`;
  return `${use('toWord')}.${isDispatchable ? 'dispatchable' : type}(${value}, '${field.name}')`;
}

/** The element as it lies in the outer array: a stride apart, or behind a pointer. */
function spacedElement(context: Context, layout: CommandLayout, param: ParamLayout): string {
  const { name, stride } = param.field;
  const element = elementCode(context, param);
  const inner = INNER_LENGTHS[name];
  if (stride) {
    const count = lengthCode(context, layout, param);
    return `${use('strided')}(${element}, ${valueOf(context, layout, stride)}, ${count}, '${stride}')`;
  }
  if (!inner) return element;
  const length = valueOf(context, layout, inner.param, inner.member, 'index');
  return `${use('innerArrayOf')}(${element}, (index) => ${length})`;
}
