import { about } from '../../errors.js';
import type { CommandLayout } from '../../layout/command.js';
import type { Api } from '../../select/api.js';
import type { Context } from '../context.js';
import { familyOf } from '../families.js';
import type { Module } from '../module.js';
import { WIDE } from '../shape-types.js';
import { use, useType } from '../symbols.js';
import { constantLiteral } from '../syntax.js';
import { emitAsyncCommands } from './async-commands.js';
import { infoOf, membersOf } from './command.js';
import { filledArrays } from './filled-members.js';
import { emitRawMemory } from './raw-memory.js';

const LEVELS = ['global', 'instance', 'device'] as const;
/** About 250 KB. */
const COMMANDS_IN_A_FILE = 180;

/** The command tables' types, the description of every command, and `vkts/commands`. */
export function emitCommands(context: Context): Module[] {
  const { api, commands: layouts, render } = context;
  const parts = [...partition(api, layouts)].map(([name, part]) => partOf(context, name, part));
  const wholeSize = (api.whole ?? api).values.get('VK_WHOLE_SIZE');
  const commandSet = render('command-set', {
    lists: parts.map(({ list }) => list),
    filledArrays: filledArrays(context, layouts),
    results: api.types.has('VkResult') ? use('VkResult') : '{}',
    wholeSize: wholeSize ? constantLiteral(wholeSize, 16) : '-1n',
  });
  const bases = LEVELS.map((level) => {
    const own = parts.flatMap(({ tables }) => tables.filter((table) => table.level === level));
    return [level, ['CommandTable', ...own.map(({ name }) => name)].map(useType).join(', ')];
  });
  const handle = (name: string) => (api.types.has(name) ? `${WIDE}<${useType(name)}>` : WIDE);
  const entry = {
    ...(Object.fromEntries(bases) as {}),
    instanceType: handle('VkInstance'),
    deviceType: handle('VkDevice'),
  };
  return [
    ...parts.map((part) => ({ path: part.path, body: render('commands-part', part) })),
    emitAsyncCommands(context),
    ...emitRawMemory(context),
    { path: 'generated/command-set.ts', body: commandSet },
    { path: 'generated/commands.ts', body: render('commands', entry) },
  ];
}

function partition(api: Api, layouts: readonly CommandLayout[]): Map<string, CommandLayout[]> {
  const parts = new Map<string, CommandLayout[]>();
  const counts = new Map<string, number>();
  for (const layout of layouts) {
    const family = familyOf(api, layout.command.origin);
    const before = counts.get(family) ?? 0;
    counts.set(family, before + 1);
    const number = Math.floor(before / COMMANDS_IN_A_FILE) + 1;
    const name = number === 1 ? family : `${family}-${number}`;
    if (!parts.get(name)?.push(layout)) parts.set(name, [layout]);
  }
  return parts;
}

function partOf(context: Context, name: string, layouts: readonly CommandLayout[]) {
  const { api, aliasesOf } = context;
  const described = layouts.map((layout) =>
    about(layout.command.name, () => {
      const own = aliasesOf(layout.command.name);
      return { layout, members: membersOf(api, layout, own), info: infoOf(context, layout, own) };
    }),
  );
  const title = (text: string) => text.replace(/(?:^|\W)(\w)/g, (_, c: string) => c.toUpperCase());
  const tables = LEVELS.map((level) => ({
    level,
    name: `${title(name)}${title(level)}Commands`,
    members: described.filter(({ layout }) => layout.level === level).flatMap((d) => d.members),
  }));
  return {
    path: `generated/commands/${name}.ts`,
    list: `${name.replace(/\W/g, '_').toUpperCase()}_COMMANDS`,
    tables: tables.filter(({ members }) => members.length > 0),
    infos: described.map(({ info }) => info),
  };
}
