import type { CommandLayout, ParamLayout } from '../../../layout/command.js';
import { structIn } from '../../../layout/index.js';
import type { Context } from '../../context.js';
import { use } from '../../symbols.js';
import { writtenMembers } from '../filled-members.js';
import { wordTypeOf } from '../params.js';
import { lengthCode } from './lengths.js';
import { elementCode, heldName, variableOf } from './names.js';

// The call in a wrapper, and how its outputs come back.

export function allocations(context: Context, layout: CommandLayout, param: ParamLayout): string[] {
  const count = lengthCode(context, layout, param);
  const length = `${param.field.name}Length`;
  const output = `scratch.allocOutput(${count ? length : 1}, ${elementCode(context, param)})`;
  return [
    ...(count ? [`const ${length} = ${count}`] : []),
    `const ${variableOf(param)} = ${output}`,
  ];
}

/** The call itself, and what follows it. */
export function callStatements(context: Context, layout: CommandLayout, call: string): string[] {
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

export function isWritten(context: Context, { role, field }: ParamLayout): boolean {
  return role === 'input' && writtenMembers(context, field.type).length > 0;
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
    .map((member) => `${given}?.['${member.field.name}'] != null`);
  return `if (${tests.join(' || ')}) ${code}`;
}
