import type { CommandLayout, ParamLayout } from '../../../layout/command.js';
import { structIn } from '../../../layout/index.js';
import { lengthOf, type Scalar } from '../../../layout/shape.js';
import type { Context } from '../../context.js';
import { use } from '../../symbols.js';
import { expressionCode } from '../../syntax.js';
import { wordTypeOf } from '../params.js';
import { elementCode, heldName, variableOf } from './names.js';

// The counts and lengths that a wrapper works out.

export function impliedCount(
  context: Context,
  { params }: CommandLayout,
  count: ParamLayout,
): string {
  const { name } = count.field;
  const counts = params
    .filter(({ role, shape }) => role === 'input' && lengthOf(shape)?.count?.name === name)
    .map((array) => countCode(context, array));
  const shared = counts.reduce((all, next) => `${use('sharedCount')}('${name}', ${all}, ${next})`);
  return `const ${variableOf(count)} = ${shared}`;
}

export function countCode(context: Context, array: ParamLayout): string {
  const [given, label] = [variableOf(array), `'${array.field.name}'`];
  if (array.shape.kind === 'bytes') return `${use('argumentSize')}(${given}, ${label})`;
  return `${use('argumentCount')}(${given}, ${elementCode(context, array)}, ${label})`;
}

export function countWord({ api }: Context, param: ParamLayout): string {
  const type = wordTypeOf(api, param.shape as Scalar);
  const count = variableOf(param);
  return type === 'uint32' ? count : `${use('toWord')}.${type}(${count}, '${param.field.name}')`;
}

export function lengthCode(
  context: Context,
  layout: CommandLayout,
  { shape }: ParamLayout,
): string | undefined {
  if ('capacity' in shape) return String(shape.capacity);
  const length = lengthOf(shape);
  return (
    length &&
    expressionCode(length.expression, (name, member) => valueOf(context, layout, name, member))
  );
}

/** A number that a length reads: a constant, a parameter, or a member of one of its elements. */
export function valueOf(
  context: Context,
  layout: CommandLayout,
  name: string,
  member?: string,
  index?: string,
): string {
  const param = paramNamed(layout, name);
  if (!param) return use(name);
  if (param.role === 'implied') return variableOf(param);
  if (!member) return `Number(${heldName(param)})`;
  const { size, members } = structIn(context, param.field.type);
  const offset = members.find(({ field }) => field.name === member)?.offset;
  return `scratch.countAt(${heldName(param)}, ${index ? `${index} * ${size} + ` : ''}${offset})`;
}

function paramNamed({ params }: CommandLayout, name: string): ParamLayout | undefined {
  return params.find(({ field }) => field.name === name);
}
