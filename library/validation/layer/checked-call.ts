import { commandSet } from '../../../generated/command-set.js';
import {
  isStructCodec,
  lengthParamOf,
  type CommandInfo,
  type PointerParam,
} from '../../../runtime/call/command-info.js';
import type { Driver, Word } from '../../../runtime/call/driver.js';
import { IncomingCall } from '../../../runtime/call/incoming-call.js';
import { UINT8 } from '../../../runtime/codec/elements.js';
import type { LiveObjects } from '../../state/live-objects.js';
import type { ObjectState } from '../../state/object-state.js';
import { pointerUse } from '../../state/pointer-use/index.js';
import type { LayerCall } from '../call.js';
import { World } from '../compiled/world.js';
import type { CatalogEntity } from '../engine/catalog.js';
import { checkEnabledValues } from '../engine/enabled-values.js';
import { inspectStruct } from '../engine/entity-checks.js';
import { implicitId } from '../engine/implicit-ids.js';
import { Inspection, sentence, type HandleUse } from '../engine/inspection.js';
import { checkResultCode } from '../engine/result-checks.js';
import { reportVerdict, type RuleBook } from '../engine/rule-book.js';
import type { Issue } from '../issue.js';
import type { CommandRule, RuleSet, Verdict } from '../rule.js';
import { readCallArguments, safeLengthOf } from './arguments.js';
import { enabledProviders } from './enabled-providers.js';
import { HandleChecks } from './handle-checks.js';
import { worstHazardOf } from './hazards.js';
import type { KnownGpus } from './known-gpus.js';
import { recordDestroyedObjects, recordGivenObjects } from './lifecycle.js';
import { callForRules } from './rule-call.js';

type CallValues = Readonly<Record<string, unknown>>;

/** All that a layer knows of one command. */
export interface GuardedCommand extends Pick<Required<RuleSet>, 'commands' | 'observers'> {
  readonly book: RuleBook;
  /** The driver under the layer. */
  readonly driver: Driver;
  readonly objects: LiveObjects;
  readonly gpus: KnownGpus;
  /** Types of which some objects appear where the layer cannot see. */
  readonly untrackedTypes: Set<string>;
  /** The ids that are not reported. */
  readonly ignored: ReadonlySet<string>;
  readonly info: CommandInfo;
  readonly entity: CatalogEntity;
}

/** One call on its way through a layer: `before`, then the driver, then `after`. */
export class CheckedCall {
  readonly #command: GuardedCommand;
  readonly #incoming: IncomingCall;
  readonly #target: ObjectState | undefined;
  #args: CallValues = {};
  #taken: readonly HandleUse[] = [];
  /** The arguments break no implicit rule, but for ignored ones. */
  #isSound = false;
  /** Set if they are sound and could all be read, which the hand-written rules rely on. */
  #forRules: LayerCall | undefined;
  /** An ignored error left a bad handle, which a rule might pass to the driver in a query. */
  #hasBadHandle = false;
  readonly #unreadMembers = new Set<string>();
  readonly #capacities = new Map<PointerParam, number>();

  constructor(command: GuardedCommand, words: readonly Word[]) {
    this.#command = command;
    const isUsed = pointerUse(command.objects);
    this.#incoming = new IncomingCall(command.info, words, command.driver.memory, (pointer) => {
      const isRead = isUsed(pointer);
      if (!isRead) this.#unreadMembers.add(pointer.member);
      return isRead;
    });
    this.#target = this.#findTarget();
  }

  before(): Issue[] {
    const { book, gpus, objects, untrackedTypes, info, entity } = this.#command;
    const walk = new Inspection(this.#command.ignored);
    walk.holdsOnlyUsedPointers = true;
    const handles = new HandleChecks(walk, objects, this.#target);
    walk.onHandles = (owner) => handles.check(owner, untrackedTypes);

    const { values, skipped, faults, isWhole } = readCallArguments(this.#incoming, entity);
    for (const [name, problem] of faults) {
      if (!entity.fields.get(name)?.marks.has('parameter')) continue;
      const id = implicitId(info.name, name, 'parameter');
      walk.report(info.name, {
        id,
        path: `${info.name}.${name}`,
        message: sentence(name, problem),
      });
    }
    const place = { path: info.name, strictness: 'all', outer: undefined, skipped } as const;
    this.#args = inspectStruct(walk, entity, values, place);
    this.#taken = handlesMetIn(walk).filter(({ slot }) => slot.strictness !== 'headers');
    for (const param of info.params) {
      if (param.kind === 'output') this.#capacities.set(param, safeLengthOf(this.#incoming, param));
    }

    this.#isSound = !issuesOf(walk).some(({ severity }) => severity === 'error');
    const hazard = worstHazardOf(walk.ignoredErrors);
    this.#hasBadHandle = hazard === 'handle';
    const isEnabled =
      walk.enumUses.length > 0 && enabledProviders(gpus.factsFor(this.#target), this.#target);
    if (isEnabled) checkEnabledValues(walk, isEnabled);
    if (this.#isSound && isWhole && hazard !== 'pointer') {
      const [args, taken, target] = [this.#args, this.#taken, this.#target];
      const call = callForRules(
        this.#command,
        { command: info, args, target, taken },
        this.#unreadMembers,
      );
      if (!this.#hasBadHandle) {
        book.compiled.check(walk, new World(call.gpu, call));
        book.checkStructs(walk, {}, call);
        this.#runRules(walk, (rule) => rule.before?.(args, call));
      }
      this.#forRules = call;
    }
    return issuesOf(walk);
  }

  after(returned: Word | void): Issue[] {
    const { book, objects, untrackedTypes, info, observers } = this.#command;
    const result = info.successCodes ? Number(returned) : 0;
    const walk = new Inspection(this.#command.ignored);
    checkResultCode(walk, info, result);

    const isDeferred = result === commandSet.results.VK_OPERATION_DEFERRED_KHR;
    for (const { handle } of isDeferred ? this.#capacities.keys() : []) {
      if (handle) untrackedTypes.add(handle);
    }
    const outputs = this.#inspectOutputs(walk, result < 0);
    const [args, taken, target] = [this.#args, this.#taken, this.#target];
    const finished = { command: info, args, target, taken, given: handlesMetIn(walk) };
    recordGivenObjects(objects, finished);

    if (this.#forRules) {
      const call = { ...this.#forRules, result, outputs: result < 0 ? {} : outputs };
      if (!this.#hasBadHandle) {
        if (result >= 0) book.checkStructs(walk, {}, call);
        this.#runRules(walk, (rule) =>
          result < 0 ? rule.failed?.(args, call) : rule.after?.(args, call),
        );
      }
      for (const observer of observers) observer.observe(args, call);
    }
    // After an invalid call, there is no telling what the driver destroyed.
    if (this.#isSound && result >= 0) recordDestroyedObjects(objects, finished);
    return issuesOf(walk);
  }

  #runRules(walk: Inspection, run: (rule: CommandRule) => Verdict): void {
    const { entity, commands } = this.#command;
    for (const rule of commands) {
      reportVerdict(walk, rule, { entity, path: entity.name }, run(rule));
    }
  }

  /** An object that the layer never saw made is adopted, so that its children can be tracked. */
  #findTarget(): ObjectState | undefined {
    const { info, objects } = this.#command;
    const [first] = info.params;
    if (first?.kind !== 'value' || !first.handle) return undefined;
    const [type, handle] = [first.handle, this.#incoming.address(first.name)];
    const isUnseen =
      handle !== 0n &&
      objects.withHandle(handle).length === 0 &&
      !objects.destroyedBy(type, handle);
    return isUnseen ? objects.adopt(type, handle, undefined) : objects.findAll(type, handle).at(-1);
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
      // Counting comes first, and a count of zero tells the whole list.
      else if (written[lengthParamOf(param) ?? ''] === 0) written[param.name] = [];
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
