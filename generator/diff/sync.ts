import { listText } from '../notation.js';
import type { SyncBit, SyncPipeline } from '../parse/registry-tables.js';
import { note, type Findings } from './change.js';
import { compareClaims, type Claim } from './claims.js';
import { compareEntries } from './entries.js';
import { compareLists, differs, listChanges } from './names.js';
import type { Sides } from './sides.js';

export function compareStages(sides: Sides): Findings {
  if (!sides.shared.has('sync')) return [];
  const stages = compareEntries(
    sides,
    ({ syncStages }) => syncStages,
    (before, after) => [
      ...compareSupport(sides, 'runs on', 'any queue', before.queues, after.queues),
      ...compareBits(sides, before, after),
    ],
  );
  return [...stages, ...comparePipelines(sides)];
}

export function compareAccesses(sides: Sides): Findings {
  if (!sides.shared.has('sync')) return [];
  return compareEntries(
    sides,
    ({ syncAccesses }) => syncAccesses,
    (before, after) => [
      ...compareSupport(sides, 'happens in', 'any stage', before.stages, after.stages),
      ...compareBits(sides, before, after),
    ],
  );
}

/** Here an absent list allows everything. */
function compareSupport(
  sides: Sides,
  verb: string,
  everything: string,
  before?: readonly string[],
  after?: readonly string[],
): Findings {
  if (before && after) return listChanges(verb, compareLists(sides, before, after));
  const spell = (list?: readonly string[]) => (list ? listText(list) : everything);
  return [differs(verb, spell(before), spell(after), note)];
}

function compareBits(sides: Sides, before: SyncBit, after: SyncBit): Findings {
  const legacyName = before.legacyName && sides.successor(before.legacyName);
  return [
    ...listChanges('includes', compareLists(sides, before.equivalent, after.equivalent)),
    differs('32-bit name', legacyName ?? 'none', after.legacyName ?? 'none', note),
  ];
}

function comparePipelines({ before, after, successor }: Sides): Findings {
  const next = [...after.api.syncPipelines.values()];
  const old = [...before.api.syncPipelines.values()].map((pipeline) => {
    const order = orderOf(pipeline, successor);
    // A pipeline's name is a label, which a release may reword.
    const renamed = after.api.syncPipelines.has(pipeline.name)
      ? undefined
      : next.find((other) => !before.api.syncPipelines.has(other.name) && orderOf(other) === order);
    return { ...pipeline, name: renamed?.name ?? pipeline.name };
  });
  const claimOf = ({ name, dependsTree }: SyncPipeline): Claim => ({
    key: name,
    text: `has the ${name} pipeline`,
    when: dependsTree,
  });
  return [
    ...compareClaims(old.map(claimOf), next.map(claimOf)),
    ...old.flatMap((former) => {
      const current = after.api.syncPipelines.get(former.name);
      return current ? compareOrders(former, current, successor) : [];
    }),
  ];
}

function compareOrders(
  before: SyncPipeline,
  after: SyncPipeline,
  successor: Sides['successor'],
): Findings {
  const namesOf = ({ stages }: SyncPipeline) => stages.map(({ name }) => name);
  const change = compareLists({ successor }, namesOf(before), namesOf(after));
  const without = (pipeline: SyncPipeline, names: readonly string[]) => ({
    ...pipeline,
    stages: pipeline.stages.filter(({ name }) => !names.includes(name)),
  });
  const isReordered =
    orderOf(without(before, change.lost), successor) !== orderOf(without(after, change.gained));
  return [
    ...listChanges('has', change),
    isReordered && note('has its stages in another order'),
  ].map((finding) => finding && note(`the ${after.name} pipeline ${finding.text}`));
}

/** The same for two pipelines that order the same stages in the same way. */
function orderOf({ stages }: SyncPipeline, rename = (name: string) => name): string {
  const keysOf = (isUnordered: boolean) =>
    stages
      .filter(({ unordered = false }) => unordered === isUnordered)
      .map(({ name, before = '', after = '' }) => [after, name, before].map(rename).join('<'));
  return `${keysOf(false).join()};${keysOf(true).sort().join()}`;
}
