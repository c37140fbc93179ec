import type { ParamLayout } from '../../../layout/command.js';
import type { Context } from '../../context.js';
import { variableName } from '../../syntax.js';
import { paramElementCode } from '../params.js';

// What the variables of a wrapper are called.

const LOCALS = ['block', 'call', 'command', 'returned', 'scratch'];

export function variableOf({ field: { name } }: ParamLayout): string {
  return LOCALS.includes(name) ? `${name}_` : variableName(name);
}

/** The variable that holds what an argument became. */
export const heldName = ({ field, shape }: ParamLayout) =>
  field.name + (shape.kind === 'scalar' ? 'Word' : 'Address');

export function structOf({ structs }: Context, { field, shape }: ParamLayout): string | undefined {
  return shape.kind !== 'scalar' && structs.has(field.type) ? field.type : undefined;
}

/** A codec is held in a variable, as V8 is slow to look one up among all that `vkts` exports. */
export function codecName(struct: string): string {
  return `${struct.replace(/^Vk/, '').replace(/^./, (first) => first.toLowerCase())}Codec`;
}

export function elementCode(context: Context, param: ParamLayout): string {
  const struct = structOf(context, param);
  return struct ? codecName(struct) : paramElementCode(context, param);
}
