import { elementShapeOf, layOutCommand, type ParamLayout } from '../../layout/command.js';
import { lengthOf } from '../../layout/shape.js';
import { typesOf, type Api } from '../../select/api.js';
import { namesCode } from '../commands/params.js';
import type { Context, Module } from '../context.js';
import { decodedType } from '../shape-types.js';

/** A handler is a method or a property that is named after its command. */
const HANDLER = /(?<![.\w])vk[A-Z]\w+(?=[(:])/g;

/**
 * What the reference device needs beyond the command set: handle parents, and the types of the
 * commands that `surface/reference/` has handlers for.
 */
export function emitReference(context: Context, surface: readonly Module[]): Module[] {
  const { api, render } = context;
  const files = surface.filter(({ path }) => path.startsWith('surface/reference/'));
  if (files.length === 0) return [];

  const names = new Set(files.flatMap(({ body }) => body.match(HANDLER) ?? []));
  const commands = [...names].sort().flatMap((name) => {
    const command = api.commands.get(api.commandAliases.get(name)?.target ?? name);
    if (!command) return [];
    const { params, outputs } = layOutCommand(context, command);
    const inputs = params.filter(({ role }) => role === 'input' || role === 'implied');
    const members = (list: readonly ParamLayout[], typeOf: typeof argumentType) =>
      list.map((param) => `${param.field.name}: ${typeOf(api, param)}`).join('; ');
    return [{ name, args: members(inputs, argumentType), outputs: members(outputs, answerType) }];
  });
  const handles = typesOf(api, 'handle').map(({ name, parents }) => ({
    name,
    parents: namesCode(parents),
  }));
  const body = render('served-commands', { handles, commands });
  return [{ path: 'generated/served-commands.ts', body }];
}

function argumentType(api: Api, { shape, isOptional }: ParamLayout): string {
  return decodedType(api, shape.kind === 'pointer' && !isOptional ? shape.target : shape);
}

function answerType(api: Api, { shape }: ParamLayout): string {
  const element = elementShapeOf(shape) ?? shape;
  const one =
    element.kind === 'struct' ? `Filling<${element.type}Init>` : decodedType(api, element);
  return lengthOf(shape) ? `readonly ${one}[]` : one;
}
