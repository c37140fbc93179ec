import { elementShapeOf, type CommandLayout, type ParamLayout } from '../../../layout/command.js';
import { isFrameCommand } from '../../../layout/hot-paths.js';
import type { Context } from '../../context.js';
import { use } from '../../symbols.js';
import { heldParams, inputWord, needsScratch } from './inputs.js';
import { countWord, impliedCount } from './lengths.js';
import { codecName, heldName, structOf, variableOf } from './names.js';
import { allocations, callStatements } from './results.js';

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

/** Strings, enumerations and output structs with their chains are left to the interpreter. */
function isPlain({ args }: CommandLayout, param: ParamLayout): boolean {
  const { role, shape } = param;
  if (role === 'count' || shape.kind === 'string') return false;
  return role !== 'output' || (!args.includes(param) && elementShapeOf(shape)?.kind !== 'struct');
}
