import { isStructCodec, type CommandInfo, type PointerParam } from '../../call/command-info.js';
import type { Word } from '../../call/driver.js';
import { IncomingCall } from '../../call/incoming-call.js';
import { UINT8 } from '../../codec/elements.js';
import type { CatalogEntity } from '../catalog.js';
import { inspectStruct } from '../entity-checks.js';
import { implicitId } from '../implicit-ids.js';
import { Inspection, type HandleUse } from '../inspection.js';
import type { Issue } from '../issue.js';
import { entityOfRule, reportVerdict } from '../rule-book.js';
import type { CallValues, CommandRule, LayerView, RuleSet, Verdict } from '../rules.js';
import type { Validator } from '../validator.js';
import { readCallArguments, safeLengthOf } from './arguments.js';
import { HandleChecks } from './handle-checks.js';
import { trackDestroyedObjects, trackGivenObjects } from './lifecycle.js';
import type { LayerObject, ObjectTracker } from './objects.js';
import { checkResultCode } from './results.js';

/** All that a layer knows of one command. */
export interface GuardedCommand extends Pick<RuleSet<object>, 'commands' | 'observers'> {
  readonly validator: Validator<object>;
  readonly layer: LayerView;
  readonly objects: ObjectTracker;
  readonly info: CommandInfo;
  readonly entity: CatalogEntity;
}

/** One call on its way through a layer: `before`, then the driver, then `after`. */
export class CheckedCall {
  readonly #command: GuardedCommand;
  readonly #incoming: IncomingCall;
  readonly #target: LayerObject | undefined;
  #args: CallValues = {};
  #taken: readonly HandleUse[] = [];
  /** The hand-written rules may take it that the arguments break no implicit rule. */
  #isSound = false;
  readonly #capacities = new Map<PointerParam, number>();

  constructor(command: GuardedCommand, words: readonly Word[]) {
    this.#command = command;
    this.#incoming = new IncomingCall(command.info, words, command.layer.driver.memory);
    this.#target = this.#findTarget();
  }

  before(): Issue[] {
    const { validator, layer, objects, info, entity } = this.#command;
    const walk = new Inspection(validator.catalog);
    const handles = new HandleChecks(walk, objects, this.#target);
    walk.onHandles = (owner) => handles.check(owner);

    const { values, skipped, faults } = readCallArguments(this.#incoming, entity);
    for (const [name, message] of faults) {
      if (!entity.fields.get(name)?.marks.has('parameter')) continue;
      const id = implicitId(info.name, name, 'parameter');
      walk.report(info.name, { id, path: `${info.name}.${name}`, message });
    }
    const place = { path: info.name, strictness: 'all', outer: undefined, skipped } as const;
    this.#args = inspectStruct(walk, entity, values, place);
    this.#taken = handlesMetIn(walk).filter(({ slot }) => slot.strictness !== 'headers');
    for (const param of info.params) {
      if (param.kind === 'output') this.#capacities.set(param, safeLengthOf(this.#incoming, param));
    }

    this.#isSound = !issuesOf(walk).some(({ severity }) => severity === 'error');
    if (this.#isSound) {
      const call = { command: info.name, args: this.#args, layer };
      validator.book.checkStructs(walk, {}, call);
      this.#runRules(walk, (rule) => rule.before?.(call));
    }
    return issuesOf(walk);
  }

  after(returned: Word | void): Issue[] {
    const { validator, layer, objects, info, observers } = this.#command;
    const result = info.successCodes ? Number(returned) : 0;
    const walk = new Inspection(validator.catalog);
    checkResultCode(walk, validator.commands, info, result);

    const isDeferred = result === validator.commands.results.VK_OPERATION_DEFERRED_KHR;
    for (const { handle } of isDeferred ? this.#capacities.keys() : []) {
      if (handle) objects.untrackedTypes.add(handle);
    }
    const outputs = this.#inspectOutputs(walk, result < 0);
    const [args, taken, target] = [this.#args, this.#taken, this.#target];
    const traffic = { command: info, args, target, taken, given: handlesMetIn(walk) };
    trackGivenObjects(validator.catalog, objects, traffic);

    const call = { command: info.name, args, layer, result, outputs: result < 0 ? {} : outputs };
    if (this.#isSound) {
      if (result >= 0) validator.book.checkStructs(walk, {}, call);
      this.#runRules(walk, (rule) => (result < 0 ? rule.failed?.(call) : rule.after?.(call)));
      for (const observer of observers) observer.observe(call);
    }
    // After an invalid call, there is no telling what the driver destroyed.
    if (this.#isSound && result >= 0) trackDestroyedObjects(objects, traffic);
    return issuesOf(walk);
  }

  #runRules(walk: Inspection, run: (rule: CommandRule<unknown, unknown>) => Verdict): void {
    const { entity, commands } = this.#command;
    for (const rule of commands) {
      reportVerdict(walk, rule, entityOfRule(rule), { entity, path: entity.name }, run(rule));
    }
  }

  /** An object that the layer never saw made is adopted, so that its children can be tracked. */
  #findTarget(): LayerObject | undefined {
    const { info, objects } = this.#command;
    const [first] = info.params;
    if (first?.kind !== 'value' || !first.handle) return undefined;
    const [type, handle] = [first.handle, this.#incoming.address(first.name)];
    const isUnseen =
      handle !== 0n &&
      objects.withHandle(handle).length === 0 &&
      !objects.causeOfDeath(type, handle);
    return isUnseen ? objects.adopt(type, handle, undefined) : objects.find(type, handle).at(-1);
  }

  #inspectOutputs(walk: Inspection, hasFailed: boolean): CallValues {
    const { info, entity, commands, observers } = this.#command;
    const isWatched = commands.length + observers.length > 0;
    const enumerates = info.params.some(({ kind }) => kind === 'count');
    const written: Record<string, unknown> = {};
    for (const param of info.params) {
      if (!('element' in param) || !entity.fields.get(param.name)?.marks.has('output')) continue;
      // A failed call may still have created some of an array of objects.
      const isWritten = !hasFailed || (param.handle && param.length && !enumerates);
      const isWanted =
        isWatched || param.kind === 'count' || param.handle || isStructCodec(param.element);
      const value =
        isWritten && isWanted && param.element !== UINT8 ? this.#readOutput(param) : null;
      if (value !== null) written[param.name] = value;
    }
    const names = Object.keys(written);
    if (names.length === 0) return written;

    const skipped = new Set([...entity.fields.keys()].filter((name) => !names.includes(name)));
    const place = { path: info.name, strictness: 'returned', outer: undefined, skipped } as const;
    const values = inspectStruct(walk, entity, { ...this.#args, ...written }, place);
    return Object.fromEntries(names.map((name) => [name, values[name]]));
  }

  #readOutput(param: PointerParam): unknown {
    try {
      const overflows = this.#incoming.lengthOf(param) > (this.#capacities.get(param) ?? 1);
      return overflows ? null : this.#incoming.read(param.name);
    } catch {
      // Bytes that do not decode are for the caller's own decoder to refuse.
      return null;
    }
  }
}

function handlesMetIn({ finished }: Inspection): HandleUse[] {
  return finished.flatMap(({ handles }) => handles);
}

/** What was decoded from memory has no wrong JavaScript type, whatever the encoder would say. */
function issuesOf({ issues }: Inspection): Issue[] {
  return issues.filter(({ id }) => !/^TYPE-(?!vk)/.test(id));
}
