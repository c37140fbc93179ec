import type { ParamLayout } from '../../layout/command.js';
import type { Api } from '../../select/api.js';
import type { Context } from '../context.js';
import type { Module } from '../module.js';
import { decodedType } from '../shape-types.js';

/** Each command as the one who is called sees it, which types the rules and the handlers. */
export function emitCalls({ api, commands, aliasesOf, render }: Context): Module {
  const calls = commands.map(({ command: { name }, params, outputs }) => ({
    name,
    aliases: aliasesOf(name).map((alias) => alias.name),
    inputs: membersCode(
      api,
      params.filter(({ role }) => role === 'input' || role === 'implied'),
    ),
    outputs: membersCode(api, outputs),
  }));
  return { path: 'generated/calls.ts', body: render('calls', { calls }) };
}

function membersCode(api: Api, params: readonly ParamLayout[]): string {
  const members = params.map(({ field, shape, role, isOptional }) => {
    const isNeverNull = shape.kind === 'pointer' && (role === 'output' || !isOptional);
    return `${field.name}: ${decodedType(api, isNeverNull ? shape.target : shape)}`;
  });
  return members.join('; ');
}
