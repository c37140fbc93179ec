import type { SyncStage } from '../parse/registry-tables.js';
import type { Api } from '../select/api.js';
import type { Context } from './context.js';
import type { Module } from './module.js';

/** The queues that run each stage and the stages that make each access. `vkts` does not import it. */
export function emitSyncTables({ api, render }: Context): Module {
  const whole = api.whole ?? api;
  const maskOf = (...names: readonly string[]) => {
    const bits = names.map((name) => BigInt(whole.values.get(name)?.value ?? 0));
    return `0x${bits.reduce((mask, bit) => mask | bit, 0n).toString(16)}n`;
  };
  const row = (name: string, needed: readonly string[] | undefined) =>
    needed ? { name, bit: maskOf(name), needed: maskOf(...needed) } : [];

  const stages = [...whole.syncStages.values()];
  const withStandIns = (names: readonly string[]) =>
    stages.filter((stage) => covers(whole, stage, names)).map(({ name }) => name);
  const view = {
    stages: stages.flatMap(({ name, queues }) => row(name, queues)),
    accesses: [...whole.syncAccesses.values()].flatMap((access) =>
      row(access.name, access.stages && withStandIns(access.stages)),
    ),
  };
  return { path: 'generated/sync-tables.ts', body: render('sync-tables', view) };
}

/** Whether a stage is one of these, or stands for one. */
function covers(api: Api, { name, equivalent = [] }: SyncStage, names: readonly string[]): boolean {
  // The registry does not spell out "all commands": it is every stage that a queue runs.
  if (name.includes('_ALL_COMMANDS_')) return names.some((one) => api.syncStages.get(one)?.queues);
  const parts = equivalent.flatMap((part) => api.syncStages.get(part) ?? []);
  return names.includes(name) || parts.some((part) => covers(api, part, names));
}
