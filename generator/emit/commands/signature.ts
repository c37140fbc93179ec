import { MAPS_MEMORY } from '../../layout/command-prose.js';
import { elementShapeOf, type CommandLayout, type ParamLayout } from '../../layout/command.js';
import { lengthOf } from '../../layout/shape.js';
import type { Api } from '../../select/api.js';
import { arrayOf, decodedType, inputType, WIDE } from '../shape-types.js';
import { useType } from '../symbols.js';
import { variableName } from '../syntax.js';
import { countedOutputsOf } from './filled-members.js';

/** The parameter list of a command's wrapper. */
export function parametersCode(api: Api, { args, requiredArgs }: CommandLayout): string {
  const parameters = args.map((param, index) => {
    const type = param.role === 'output' ? startType(api, param) : argumentType(api, param);
    return `${variableName(param.field.name)}${index < requiredArgs ? '' : '?'}: ${type}`;
  });
  return parameters.join(', ');
}

export function returnType(api: Api, layout: CommandLayout): string {
  const { command, outputs, returns, givesResult } = layout;
  if (MAPS_MEMORY.test(command.name)) return 'Uint8Array';
  const isShown = givesResult || command.returns.type !== 'VkResult';
  const result = returns && isShown ? decodedType(api, returns) : undefined;
  const [only, ...others] = outputs;
  if (!only) return result ?? 'void';
  if (!result && others.length === 0) return outputType(api, only);
  const members = outputs.map((param) => `${param.field.name}: ${outputType(api, param)}`);
  for (const { member, type } of countedOutputsOf(api, layout)) {
    members.push(`${member}: ${type ? arrayOf(useType(type)) : 'Uint8Array'}`);
  }
  return `{ ${[...(result ? [`result: ${result}`] : []), ...members].join('; ')} }`;
}

function argumentType(api: Api, { shape, isOptional, isAddressLevel }: ParamLayout): string {
  if (isAddressLevel) return `${WIDE} | ArrayBufferView`;
  const element = elementShapeOf(shape);
  let type = inputType(api, shape).replace(/( \| bigint)? \| null$/, '');
  if (element?.kind === 'array') {
    type = `readonly ${arrayOf(inputType(api, element).replace(' | bigint | null', ''))}`;
  }
  return isOptional && shape.kind !== 'scalar' ? `${type} | null` : type;
}

/** What an output starts from. */
function startType(api: Api, { shape, isOptional }: ParamLayout): string {
  const element = elementShapeOf(shape);
  if (element?.kind === 'scalar') return inputType(api, element);
  const one = `Partial<${useType(`${element?.kind === 'struct' ? element.type : ''}Init`)}>`;
  if (lengthOf(shape)) return `${one} | readonly ${one}[]`;
  return isOptional ? `${one} | null` : one;
}

function outputType(api: Api, { shape, isOptional }: ParamLayout): string {
  if (shape.kind !== 'pointer') return decodedType(api, shape);
  return decodedType(api, isOptional && shape.target.kind === 'struct' ? shape : shape.target);
}
