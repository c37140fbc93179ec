import { INNER_LENGTHS } from '../../layout/command-prose.js';
import { elementShapeOf, type CommandLayout, type ParamLayout } from '../../layout/command.js';
import { isFrameCommand } from '../../layout/hot-paths.js';
import { structIn } from '../../layout/index.js';
import { lengthOf, type Scalar } from '../../layout/shape.js';
import { namesIn } from '../../parse/expression.js';
import type { Context } from '../context.js';
import { use } from '../symbols.js';
import { expressionCode, variableName } from '../syntax.js';
import { writtenMembers } from './filled-members.js';
import { paramElementCode, wordTypeOf } from './params.js';

/** The straight-line wrapper of a command that a frame calls. The interpreter runs the others. */
export function wrapperCode(context: Context, layout: CommandLayout): string | undefined {
  if (!isFrameCommand(layout) || !layout.params.every((param) => isPlain(layout, param))) {
    return undefined;
  }
  const { command, params, args } = layout;
  const held = heldParams(context, layout);
  const words = params.map((param) => {
    if (param.role === 'output') return `scratch.addressOf(${variableOf(param)})`;
    if (param.role === 'implied') return countWord(context, param);
    return held.includes(param) ? heldName(param) : inputWord(context, layout, param);
  });
  const statements = [
    ...params.filter(({ role }) => role === 'implied').map((p) => impliedCount(context, layout, p)),
    ...held.map((param) => `const ${heldName(param)} = ${inputWord(context, layout, param)}`),
    ...layout.outputs.flatMap((param) => allocations(context, layout, param)),
    ...callStatements(context, layout, `call(${words.join(', ')})`),
  ];
  return context.render('wrapper', {
    name: command.name,
    args: args.map(variableOf).join(', '),
    codecs: [...new Set(params.flatMap((param) => structOf(context, param) ?? []))].map((name) => ({
      variable: codecName(name),
      codec: use(name),
    })),
    hasBlock: params.some(({ shape, isAddressLevel }) => shape.kind !== 'scalar' || isAddressLevel),
    hasScratch: params.some((param) => needsScratch(context, layout, param)),
    statements,
  });
}

function structOf({ structs }: Context, { field, shape }: ParamLayout): string | undefined {
  return shape.kind !== 'scalar' && structs.has(field.type) ? field.type : undefined;
}

/** A codec is held in a variable, as V8 is slow to look one up among all that `vkts` exports. */
function codecName(struct: string): string {
  return `${struct.replace(/^Vk/, '').replace(/^./, (first) => first.toLowerCase())}Codec`;
}

function elementCode(context: Context, param: ParamLayout): string {
  const struct = structOf(context, param);
  return struct ? codecName(struct) : paramElementCode(context, param);
}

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

function needsScratch(context: Context, layout: CommandLayout, param: ParamLayout): boolean {
  return param.shape.kind === 'scalar'
    ? param.isAddressLevel
    : !slotted(context, layout).includes(param);
}

/** Strings, enumerations and output structs with their chains are left to the interpreter. */
function isPlain({ args }: CommandLayout, param: ParamLayout): boolean {
  const { role, shape } = param;
  if (role === 'count' || shape.kind === 'string') return false;
  return role !== 'output' || (!args.includes(param) && elementShapeOf(shape)?.kind !== 'struct');
}

const LOCALS = ['block', 'call', 'command', 'returned', 'scratch'];

function variableOf({ field: { name } }: ParamLayout): string {
  return LOCALS.includes(name) ? `${name}_` : variableName(name);
}

/** The variable that holds what an argument became. */
const heldName = ({ field, shape }: ParamLayout) =>
  field.name + (shape.kind === 'scalar' ? 'Word' : 'Address');

/** The inputs that are needed twice: a length or a stride reads them, or the driver writes to them. */
function heldParams(context: Context, { params }: CommandLayout): ParamLayout[] {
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

function isWritten(context: Context, { role, field }: ParamLayout): boolean {
  return role === 'input' && writtenMembers(context, field.type).length > 0;
}

function paramNamed({ params }: CommandLayout, name: string): ParamLayout | undefined {
  return params.find(({ field }) => field.name === name);
}

function impliedCount(context: Context, { params }: CommandLayout, count: ParamLayout): string {
  const { name } = count.field;
  const counts = params
    .filter(({ role, shape }) => role === 'input' && lengthOf(shape)?.count?.name === name)
    .map((array) => countCode(context, array));
  const shared = counts.reduce((all, next) => `${use('sharedCount')}('${name}', ${all}, ${next})`);
  return `const ${variableOf(count)} = ${shared}`;
}

function countCode(context: Context, array: ParamLayout): string {
  const [given, label] = [variableOf(array), `'${array.field.name}'`];
  if (array.shape.kind === 'bytes') return `${use('argumentSize')}(${given}, ${label})`;
  return `${use('argumentCount')}(${given}, ${elementCode(context, array)}, ${label})`;
}

function countWord({ api }: Context, param: ParamLayout): string {
  const type = wordTypeOf(api, param.shape as Scalar);
  const count = variableOf(param);
  return type === 'uint32' ? count : `${use('toWord')}.${type}(${count}, '${param.field.name}')`;
}

function inputWord(context: Context, layout: CommandLayout, param: ParamLayout): string {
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

function lengthCode(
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
function valueOf(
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

function allocations(context: Context, layout: CommandLayout, param: ParamLayout): string[] {
  const count = lengthCode(context, layout, param);
  const length = `${param.field.name}Length`;
  const output = `scratch.allocOutput(${count ? length : 1}, ${elementCode(context, param)})`;
  return [
    ...(count ? [`const ${length} = ${count}`] : []),
    `const ${variableOf(param)} = ${output}`,
  ];
}

/** The call itself, and what follows it. */
function callStatements(context: Context, layout: CommandLayout, call: string): string[] {
  const { command, params, outputs, returns, givesResult } = layout;
  const writeBacks = params
    .filter((param) => isWritten(context, param))
    .map((param) => writeBackCode(context, layout, param));
  const isResult = command.returns.type === 'VkResult';
  const isHeld = returns && writeBacks.length > 0;
  const returned = isHeld ? 'returned' : call;
  const before = isHeld ? [`const returned = ${call}`, ...writeBacks] : [];
  if (!returns) before.push(call, ...writeBacks);

  const members = outputs.map((param) => [param.field.name, outputCode(context, param)] as const);
  let result: string | undefined;
  if (isResult) result = `command.check(${returned})`;
  else if (returns)
    result = `${use('fromWord')}('${wordTypeOf(context.api, returns)}', ${returned})`;
  if (result && isResult && !givesResult) before.push(result);
  else if (result) members.unshift(['result', result]);

  const [only, ...others] = members;
  if (!only) return before;
  const named = `{ ${members.map(([name, code]) => `${name}: ${code}`).join(', ')} }`;
  return [...before, `return ${others.length > 0 ? named : only[1]}`];
}

function outputCode(context: Context, param: ParamLayout): string {
  const { field, shape } = param;
  const element = elementCode(context, param);
  if (shape.kind === 'pointer') return `${element}.read(scratch, ${variableOf(param)})`;
  return `scratch.readList(${variableOf(param)}, ${field.name}Length, ${element}, '${field.name}')`;
}

/** Most calls give none of the members that the driver writes to, and one test says so. */
function writeBackCode(context: Context, layout: CommandLayout, param: ParamLayout): string {
  const { field } = param;
  const count = lengthCode(context, layout, param);
  const given = variableOf(param);
  const args = ['scratch', `'${field.name}'`, given, heldName(param), count].filter(Boolean);
  const code = `command.writeBack(${args.join(', ')})`;
  if (count) return code;
  const written = writtenMembers(context, field.type);
  const tests = structIn(context, field.type)
    .members.filter(
      ({ field: { name, type }, shape }) =>
        shape.kind === 'chain' ||
        written.includes(name) ||
        writtenMembers(context, type).length > 0,
    )
    .map((member) => `${given}?.${member.field.name} != null`);
  return `if (${tests.join(' || ')}) ${code}`;
}
