import { commandSet } from '../../../generated/command-set.js';
import type { CommandInfo } from '../../../runtime/call/command-info.js';
import type { DriverFunction, Word } from '../../../runtime/call/driver.js';
import { IncomingCall } from '../../../runtime/call/incoming-call.js';
import { wideWord } from '../../../runtime/call/words.js';
import type { ObjectState } from '../../state/object-state.js';
import { isPointerUsed } from '../../state/pointer-use/index.js';
import type { CatalogEntity } from '../engine/catalog.js';
import { Report } from '../engine/report.js';
import { checkResultCode } from '../engine/result-checks.js';
import { reportVerdict, type RulesOfCommand } from '../engine/rule-book.js';
import { checkArguments } from './argument-checks.js';
import { CheckedCall } from './checked-call.js';
import type { Layer } from './layer-state.js';
import {
  dropBulkData,
  recordDestroyedObjects,
  recordGivenObjects,
  recordUses,
} from './lifecycle.js';
import { withNotes } from './mentions.js';
import { OutputReader } from './outputs.js';
import { PassedCalls } from './passed-calls.js';
import { Screen } from './screen.js';
import { StateChecks } from './state-checks.js';

/** All that a layer does for one command: its checks, then the driver, then the record. */
export class Guard {
  readonly #layer: Layer;
  readonly #info: CommandInfo;
  readonly #entity: CatalogEntity;
  readonly #rules: RulesOfCommand;
  readonly #state: StateChecks;
  readonly #outputs: OutputReader;
  readonly #passed: PassedCalls | undefined;
  /** It is recorded, and gives nothing back. */
  readonly #isPlainRecording: boolean;

  constructor(layer: Layer, info: CommandInfo, entity: CatalogEntity) {
    const rules = layer.book.forCommand(info.name);
    const isWatched = rules.observers.length > 0 || rules.commands.some((rule) => 'after' in rule);
    [this.#layer, this.#info, this.#entity, this.#rules] = [layer, info, entity, rules];
    this.#state = new StateChecks(entity, rules.states, layer);
    this.#outputs = new OutputReader(layer.book, info, entity, isWatched);
    this.#isPlainRecording =
      info.name.startsWith('vkCmd') && !info.returns && this.#outputs.params.length === 0;
    const isRepeatable = this.#isPlainRecording && rules.expansions.length === 0;
    this.#passed = isRepeatable ? PassedCalls.of(info, layer) : undefined;
  }

  call(inner: DriverFunction, words: Word[]): Word | void {
    if (!this.#isPlainRecording) return this.#callInFull(inner, words);
    const passed = this.#passed?.find(words);
    if (passed) this.#deliver(passed, this.#state.check(passed, undefined));
    const call = passed ?? this.check(words);
    inner(...words);
    this.#record(call);
  }

  /** Reports what is wrong with a call, and changes nothing that a later one is judged by. */
  check(words: readonly Word[]): CheckedCall {
    const layer = this.#layer;
    const call = new CheckedCall(layer, this.#info, this.#findTarget(words));
    const report = new Report(layer.ignored);
    const slot = this.#passed?.takeMiss();
    checkArguments(layer, this.#rules, this.#entity, call, this.#incoming(call, words), report);
    if (slot && call.isJudgeable && report.issues.length === 0) slot.call = call;
    try {
      this.#deliver(call, this.#state.check(call, report));
    } catch (refusal) {
      for (const stray of call.strays ?? []) layer.objects.destroy(stray, call.name);
      throw refusal;
    }
    return call;
  }

  #callInFull(inner: DriverFunction, words: Word[]): Word | void {
    const call = this.check(words);
    const incoming = this.#outputs.params.length > 0 ? this.#incoming(call, words) : undefined;
    const capacities = incoming && this.#outputs.capacities(incoming);
    const returned = inner(...words);
    call.result = this.#info.successCodes ? Number(returned) : 0;

    const report = new Report(this.#layer.ignored);
    checkResultCode(report, this.#info, call.result);
    if (call.result === commandSet.results.VK_OPERATION_DEFERRED_KHR) {
      for (const { handle } of this.#outputs.params) {
        if (handle) this.#layer.untrackedTypes.add(handle);
      }
    }
    const written = capacities && this.#outputs.read(call, incoming, capacities);
    if (written) this.#takeOutputs(call, written, report);
    if (call.isJudgeable) this.#checkOutcome(call, report);
    this.#record(call);
    if (this.#info.createInfo) dropBulkData(call);
    // After an invalid call, there is no telling what the driver destroyed.
    if (call.isSound && call.result >= 0) recordDestroyedObjects(call);
    this.#deliver(call, report);
    return returned;
  }

  #takeOutputs(call: CheckedCall, written: Record<string, unknown>, report: Report): void {
    const { book, gpus } = this.#layer;
    const screen = new Screen(call, gpus.allowedValuesFor(call.target));
    screen.walkOutputs(written);
    if (screen.handles.length > 0) recordGivenObjects(call, screen.handles);
    if (call.result < 0) return;
    call.outputs = written;
    if (call.isJudgeable) book.checkStructs(report, screen.structs, {}, call.world);
  }

  #checkOutcome(call: CheckedCall, report: Report): void {
    const subject = { entity: this.#entity, path: call.name };
    for (const rule of this.#rules.commands) {
      const verdict =
        call.result < 0 ? rule.failed?.(call.args, call) : rule.after?.(call.args, call);
      reportVerdict(report, rule, subject, verdict);
    }
  }

  #record(call: CheckedCall): void {
    const recording = this.#entity.scope?.recording && call.commandBuffer?.recording;
    if (recording && !call.isReadable) recording.isOpaque = true;
    if (recording && call.usedBy !== recording && !recording.isEnded) {
      recordUses(call, recording);
      call.usedBy = recording;
    }
    if (!call.isReadable) return;
    for (const observer of this.#rules.observers) observer.observe(call.args, call);
  }

  #deliver(call: CheckedCall, report: Report | undefined): void {
    if (report === undefined || report.issues.length === 0) return;
    this.#layer.deliver(report.issues.map((issue) => withNotes(issue, call)));
  }

  #incoming(call: CheckedCall, words: readonly Word[]): IncomingCall {
    return new IncomingCall(this.#info, words, this.#layer.driver.memory, (pointer) => {
      const isRead = isPointerUsed(pointer, call.objects);
      if (!isRead) call.noteUnread(pointer.member);
      return isRead;
    });
  }

  /** An object that the layer never saw made is adopted, so that its children can be tracked. */
  #findTarget(words: readonly Word[]): ObjectState | undefined {
    const { objects } = this.#layer;
    const first = this.#info.params[0];
    if (first?.kind !== 'value' || !first.handle) return undefined;
    const type = first.handle;
    const handle = wideWord(words[0]);
    const namesakes = objects.withHandle(handle);
    if (namesakes.length === 1 && namesakes[0]?.type === type) return namesakes[0];
    const isUnseen = handle !== 0n && namesakes.length === 0 && !objects.destroyedBy(type, handle);
    if (isUnseen) return objects.adopt(type, handle, undefined);
    return namesakes.findLast((object) => object.type === type);
  }
}
