import type { IncomingCall } from '../../../runtime/call/incoming-call.js';
import { catalog, type CatalogEntity } from '../engine/catalog.js';
import { checkEnabledValues } from '../engine/enabled-values.js';
import { beginEntity, inspectStruct } from '../engine/entity-checks.js';
import { implicitId } from '../engine/implicit-ids.js';
import { Inspection, sentence } from '../engine/inspection.js';
import type { Report } from '../engine/report.js';
import { reportVerdict, type RulesOfCommand } from '../engine/rule-book.js';
import type { ImpliedStruct } from '../rule.js';
import { readCallArguments, type ReadArguments } from './arguments.js';
import type { CheckedCall } from './checked-call.js';
import { enabledProviders } from './enabled-providers.js';
import { HandleChecks } from './handle-checks.js';
import { worstHazardOf } from './hazards.js';
import type { Layer } from './layer-state.js';
import { Screen } from './screen.js';

const NO_FACTS = {};

/** Runs every rule that the arguments of a call, and how their objects were made, can settle. */
export function checkArguments(
  layer: Layer,
  { commands, expansions }: RulesOfCommand,
  entity: CatalogEntity,
  call: CheckedCall,
  incoming: IncomingCall,
  report: Report,
): void {
  const read = readCallArguments(incoming, entity);
  const screen = new Screen(call, layer.gpus.allowedValuesFor(call.target));
  const root = screen.walkCall(read.values, read.skipped);
  call.args = read.values;
  call.structs = screen.structs;
  call.taken = screen.handles;
  if (screen.isSuspect || read.faults || !read.isWhole) {
    inspect(layer, call, report, (walk) => inspectCall(walk, entity, read));
    if (!read.isWhole) call.isReadable = call.isJudgeable = false;
  }

  for (const expansion of expansions) {
    if (!call.isJudgeable) break;
    const implied = expansion.expand(call.args, call);
    screen.isSuspect = false;
    for (const { struct, value, path } of implied) {
      screen.walkStruct(struct.name, value as Record<string, unknown>, 'all', root, path);
    }
    if (screen.isSuspect) inspect(layer, call, report, (w) => inspectImplied(w, entity, implied));
  }

  if (!call.isJudgeable) return;
  layer.book.compiled.check(report, screen.structs, call.world);
  layer.book.checkStructs(report, screen.structs, NO_FACTS, call.world);
  for (const rule of commands) reportVerdict(report, rule, root, rule.before?.(call.args, call));
}

/** The slow way, which names each implicit rule that is broken. */
function inspect(layer: Layer, call: CheckedCall, report: Report, run: (walk: Inspection) => void) {
  const walk = new Inspection(layer.ignored);
  walk.holdsOnlyUsedPointers = true;
  const handles = new HandleChecks(walk, call);
  walk.onHandles = (owner) => handles.check(owner, layer.untrackedTypes);
  run(walk);

  // What was decoded from memory has no wrong JavaScript type, whatever the encoder would say.
  const found = () => walk.issues.filter(({ id }) => !/^TYPE-(?!vk)/.test(id));
  const errors = found().filter(({ severity }) => severity === 'error');
  const hazard = worstHazardOf([...errors, ...walk.ignoredErrors]);
  call.isSound &&= errors.length === 0;
  call.isReadable &&= hazard !== 'pointer';
  call.isJudgeable &&= call.isSound && hazard === undefined;

  const isEnabled = walk.enumUses.length > 0 && enabledProviders(call.gpu, call.target);
  if (isEnabled) checkEnabledValues(walk, isEnabled);
  for (const issue of found()) report.issues.push(issue);
}

function inspectCall(walk: Inspection, entity: CatalogEntity, read: ReadArguments): void {
  const { name: command, fields } = entity;
  for (const [name, problem] of read.faults ?? []) {
    if (!fields.get(name)?.marks.has('parameter')) continue;
    const id = implicitId(command, name, 'parameter');
    walk.report(command, { id, path: `${command}.${name}`, message: sentence(name, problem) });
  }
  const skipped = new Set(read.skipped);
  const place = { path: command, strictness: 'all', outer: undefined, skipped } as const;
  inspectStruct(walk, entity, read.values, place);
}

function inspectImplied(walk: Inspection, command: CatalogEntity, all: readonly ImpliedStruct[]) {
  const outer = beginEntity(command, { path: command.name, strictness: 'all', outer: undefined });
  for (const { struct, value, path } of all) {
    const entity = catalog.entity(struct.name);
    const place = { path: `${command.name}.${path}`, strictness: 'all', outer } as const;
    if (entity) inspectStruct(walk, entity, value as Record<string, unknown>, place);
  }
}
