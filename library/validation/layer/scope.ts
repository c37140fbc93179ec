import type { ScopeRuleKind, ScopeTable } from '../../../runtime/codec/schema.js';
import { optional } from '../../common/optional.js';
import { wordList } from '../../common/wording.js';
import type { CommandBufferState } from '../../state/command-buffers.js';
import type { Recording } from '../../state/recording.js';
import { catalog } from '../engine/catalog.js';
import { withImpliedTransfer } from '../queue-flags.js';
import { whyNotRecording } from '../recording-states.js';
import type { CheckedCall } from './checked-call.js';

type Breach = readonly [kind: ScopeRuleKind, message: string];

const NONE: readonly Breach[] = [];

const RESUMING: number = optional('VK_RENDERING_RESUMING_BIT_KHR') ?? 0;

/** The implicit rules on when one command may be called. */
export class Scope {
  readonly #table: ScopeTable;
  readonly #queues: readonly string[];
  /** Whether it must be inside, if it cares. */
  readonly #needsPass: boolean | undefined;
  readonly #needsVideo: boolean | undefined;
  /** The last one whose level and queue family suit it. */
  #suited: CommandBufferState | undefined;

  constructor(table: ScopeTable) {
    this.#table = table;
    this.#queues = table.cmdpool ?? table.queuetype ?? [];
    this.#needsPass = table.renderpass?.includes('inside');
    this.#needsVideo = table.videocoding?.includes('inside');
  }

  breachesBy(call: CheckedCall): readonly Breach[] {
    const { commandBuffer, recording } = call;
    if (!call.target || call.target.isAdopted) return NONE;
    if (recording && this.#fits(recording) && this.#suits(call, recording.commandBuffer))
      return NONE;
    // Of the commands on a device, only creating has a rule, and nearly every device has a queue.
    if (this.#table.queuecount && !hasNoQueue(call)) return NONE;
    const messages = commandBuffer ? this.#ofRecording(call, commandBuffer) : this.#ofOther(call);
    return (Object.entries(messages) as [ScopeRuleKind, string | false | undefined][]).flatMap(
      ([kind, message]): Breach[] => (message && this.#table[kind] ? [[kind, message]] : []),
    );
  }

  #suits(call: CheckedCall, commandBuffer: CommandBufferState): boolean {
    if (commandBuffer === this.#suited) return true;
    if (this.#offLevel(call, commandBuffer)) return false;
    if (this.#offFamily(call, commandBuffer.pool?.queueFamilyIndex)) return false;
    this.#suited = commandBuffer;
    return true;
  }

  #offLevel(call: CheckedCall, commandBuffer: CommandBufferState): string | false {
    const level = commandBuffer.isSecondary ? 'secondary' : 'primary';
    return (
      this.#table.bufferlevel?.includes(level) === false &&
      `${call.name} cannot be recorded into ${call.label(commandBuffer)}, which is a ${level} one`
    );
  }

  #fits({ pass, isSuspended, isVideoCoding }: Recording): boolean {
    const isInPass = pass !== undefined;
    if (pass?.allowsInline === false) return false;
    return this.#needsPass !== !isInPass && this.#needsVideo !== !isVideoCoding && !isSuspended;
  }

  #ofRecording(call: CheckedCall, commandBuffer: CommandBufferState) {
    const { name, recording } = call;
    const problem = whyNotRecording(commandBuffer, call) ?? whyNotInline(call);
    const side = (needed: boolean | undefined, isInside: boolean, scope: string) =>
      recording !== undefined &&
      needed === !isInside &&
      `${name} must be recorded ${needed ? 'inside' : 'outside'} ${scope}, but ${call.label(commandBuffer)} is ${needed ? 'in none' : 'in one'}`;
    return {
      recording:
        problem && `${name} cannot be recorded, as ${call.label(commandBuffer)} ${problem}`,
      cmdpool: this.#offFamily(call, commandBuffer.pool?.queueFamilyIndex),
      bufferlevel: this.#offLevel(call, commandBuffer),
      renderpass: side(this.#needsPass, recording?.pass !== undefined, 'a render pass instance'),
      videocoding: side(
        this.#needsVideo,
        recording?.isVideoCoding === true,
        'a video coding scope',
      ),
      suspended:
        recording?.isSuspended &&
        !resumes(call) &&
        `${name} cannot come between a render pass instance that is suspended and the one that resumes it`,
    };
  }

  #ofOther(call: CheckedCall) {
    return {
      queuetype: this.#offFamily(call, call.ancestor('VkQueue')?.family),
      queuecount:
        hasNoQueue(call) && `${call.name} needs a device that was created with at least one queue`,
    };
  }

  #offFamily(call: CheckedCall, family: number | undefined): string | false {
    const needed = this.#queues;
    if (family === undefined || needed.length === 0) return false;
    const own = call.gpu?.queueFamilies?.[family]?.queueFlags;
    if (own === undefined) return false;
    const flags = withImpliedTransfer(own);
    // A bit that this package lacks may be one that the family has.
    const isMet = needed.some((name) => flags & Number(catalog.constant(name) ?? ~0));
    return (
      !isMet &&
      `${call.name} needs a queue family with ${wordList(needed)}, which family ${family} lacks`
    );
  }
}

function hasNoQueue(call: CheckedCall): boolean {
  const info = call.ancestor('VkDevice')?.createInfo as
    { queueCreateInfoCount: number } | undefined;
  return info?.queueCreateInfoCount === 0;
}

function resumes({ args }: CheckedCall): boolean {
  const info = args.pRenderingInfo as { flags?: number } | null | undefined;
  return ((info?.flags ?? 0) & RESUMING) !== 0;
}

function whyNotInline({ name, recording }: CheckedCall): string | false {
  return (
    recording?.pass?.allowsInline === false &&
    !recording.pass.isDynamic &&
    !/^vkCmd(ExecuteCommands|NextSubpass|EndRenderPass)|Debug/.test(name) &&
    'is in a subpass whose contents are secondaries, where only vkCmdExecuteCommands can be'
  );
}
