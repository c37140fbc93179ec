import type { Field } from '../parse/registry.js';
import { structsOf, type Api, type ApiCommand } from '../select/api.js';

const inCommands = (key: keyof ApiCommand) => (api: Api) =>
  [...api.commands.values()].some((command) => command[key] !== undefined);
const inFields = (test: (field: Field) => unknown) => (api: Api) =>
  structsOf(api).some(({ members }) => members.some(test)) ||
  [...api.commands.values()].some(({ params }) => params.some(test));

/** The kinds of fact that the schema gained over time, each with a test for a release that has it. */
const FACTS = {
  formats: (api: Api) => api.formats.size > 0,
  spirv: (api: Api) => api.spirvExtensions.size + api.spirvCapabilities.size > 0,
  sync: (api: Api) => api.syncStages.size + api.syncAccesses.size > 0,
  features: (api: Api) => api.requiredFeatures.size > 0,
  queues: inCommands('queues'),
  renderPass: inCommands('renderPass'),
  videoCoding: inCommands('videoCoding'),
  commandBufferLevels: inCommands('commandBufferLevels'),
  tasks: inCommands('tasks'),
  conditionalRendering: inCommands('conditionalRendering'),
  allowNoQueues: inCommands('allowNoQueues'),
  limitType: inFields(({ limitType }) => limitType),
  externSync: inFields(({ externSync }) => externSync),
};
export type FactKind = keyof typeof FACTS;

const saysMaybe = inFields(({ externSync }) => externSync?.when === 'maybe');

/** The kinds of fact that two whole APIs both state, and state in the same way. */
export function sharedFacts(before: Api, after: Api): ReadonlySet<FactKind> {
  const kinds = Object.keys(FACTS) as FactKind[];
  const shared = new Set(kinds.filter((kind) => FACTS[kind](before) && FACTS[kind](after)));
  // When `maybe` came, `externsync` also moved from parameters to members.
  if (saysMaybe(before) !== saysMaybe(after)) shared.delete('externSync');
  return shared;
}
