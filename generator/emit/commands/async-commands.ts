import type { CommandLayout } from '../../layout/command.js';
import type { Field } from '../../parse/registry.js';
import type { Context } from '../context.js';
import { docComment, entityDoc, providedBy } from '../doc.js';
import type { Module } from '../module.js';
import { use } from '../symbols.js';
import { objectCode } from './params.js';
import { parametersCode, returnType } from './signature.js';

/**
 * Commands that wait only when a flag says so, which the registry does not tell. `partial` makes
 * them succeed too soon once `wait` is taken away.
 */
const WAITS_BY_FLAG: Readonly<Record<string, { wait: string; partial: string }>> = {
  vkGetQueryPoolResults: {
    wait: 'VK_QUERY_RESULT_WAIT_BIT',
    partial: 'VK_QUERY_RESULT_PARTIAL_BIT',
  },
};

/** Without these, a wait for idle could only block. */
const MARKER_COMMANDS = ['vkCreateFence', 'vkDestroyFence', 'vkQueueSubmit', 'vkWaitForFences'];

/** An argument of a wrapper, or a member of the struct that it is. */
interface Place {
  readonly field: Field;
  readonly arg: number;
  readonly member?: string;
}

/** `vkd.async`: its type, and how each of its commands waits. */
export function emitAsyncCommands(context: Context): Module {
  const { api, aliasesOf, commands, render } = context;
  const waiting = commands.flatMap((layout) => {
    const places = placesIn(context, layout);
    const how = layout.level === 'device' && howItWaits(context, layout, places);
    return how ? [{ layout, places, how }] : [];
  });
  const members = waiting.flatMap(({ layout }) => {
    const { command } = layout;
    const type = `(${parametersCode(api, layout)}) => Promise<${returnType(api, layout)}>`;
    return [
      { name: command.name, doc: entityDoc(api, command), type },
      ...aliasesOf(command.name).map(({ name, origin }) => ({
        name,
        doc: docComment([`An alias of \`${command.name}\`. ${providedBy(origin)}`]),
        type: `this['${command.name}']`,
      })),
    ];
  });
  const waits = waiting.map(({ layout, places, how }) => ({
    name: layout.command.name,
    how,
    handles: places
      .filter(({ field }) => api.types.get(field.type)?.kind === 'handle')
      .map((place) => placeCode(place, place.field.type))
      .join(', '),
  }));
  return {
    path: 'generated/commands/async.ts',
    body: render('async-commands', { members, waits }),
  };
}

function placesIn({ structs }: Context, { args }: CommandLayout): Place[] {
  return args.flatMap(({ field, shape, role }, arg) => {
    if (role !== 'input') return [];
    const struct = shape.kind === 'pointer' ? structs.get(field.type) : undefined;
    if (!struct) return [{ field, arg }];
    return struct.members.map((member) => ({
      field: member.field,
      arg,
      member: member.field.name,
    }));
  });
}

/** The members of a `WaitInfo` that depend on its kind. Nothing if the command does not wait. */
function howItWaits(
  { commands }: Context,
  { command }: CommandLayout,
  places: readonly Place[],
): string | undefined {
  if (command.name.endsWith('WaitIdle')) {
    const isSelected = (name: string) => commands.some((other) => other.command.name === name);
    return MARKER_COMMANDS.every(isSelected) ? `kind: 'idle'` : undefined;
  }

  const byFlag = WAITS_BY_FLAG[command.name];
  const flags = places.find(({ field }) => field.name === 'flags');
  if (byFlag && flags) {
    const [wait, partial] = [use(byFlag.wait), use(byFlag.partial)];
    return `kind: 'flag', flags: ${placeCode(flags)}, bit: ${wait}, cleared: ${wait} | ${partial}`;
  }

  const timeout = places.find(({ field }) => field.name === 'timeout' && field.type === 'uint64_t');
  const codes = [...(command.successCodes ?? []), ...(command.errorCodes ?? [])];
  if (!timeout || !codes.includes('VK_TIMEOUT')) return undefined;
  return `kind: 'timeout', timeout: ${placeCode(timeout)}`;
}

function placeCode({ arg, member }: Place, type?: string): string {
  return objectCode({ type: type && `'${type}'`, arg, member: member && `'${member}'` });
}
