import type { ScopeRuleKind, ScopeTable } from '../../../runtime/codec/schema.js';
import { optional } from '../../common/optional.js';
import { wordList } from '../../common/wording.js';
import type { CommandBufferState } from '../../state/command-buffers.js';
import type { Recording } from '../../state/recording.js';
import { catalog } from '../engine/catalog.js';
import { whyNotRecording } from '../recording-states.js';
import type { CheckedCall } from './checked-call.js';

type Breach = readonly [kind: ScopeRuleKind, message: string];

const NONE: readonly Breach[] = [];

const TRANSFER: number = optional('VK_QUEUE_TRANSFER_BIT') ?? 0;
/** A family that has one of these can transfer, and need not say so. */
const IMPLIES_TRANSFER: number =
  (optional('VK_QUEUE_GRAPHICS_BIT') ?? 0) | (optional('VK_QUEUE_COMPUTE_BIT') ?? 0);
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
    const isFine = recording && commandBuffer === this.#suited && this.#fits(recording);
    if (isFine || !call.target || call.target.isAdopted) return NONE;
    const messages = commandBuffer ? this.#ofRecording(call, commandBuffer) : this.#ofOther(call);
    return (Object.entries(messages) as [ScopeRuleKind, string | false | undefined][]).flatMap(
      ([kind, message]): Breach[] => (message && this.#table[kind] ? [[kind, message]] : []),
    );
  }

  #fits({ pass, isSuspended, isVideoCoding }: Recording): boolean {
    const isInPass = pass !== undefined;
    if (pass?.allowsInline === false) return false;
    return this.#needsPass !== !isInPass && this.#needsVideo !== !isVideoCoding && !isSuspended;
  }

  #ofRecording(call: CheckedCall, commandBuffer: CommandBufferState) {
    const { name, recording } = call;
    const level = commandBuffer.isSecondary ? 'secondary' : 'primary';
    const cmdpool = this.#offFamily(call, commandBuffer.pool?.queueFamilyIndex);
    const bufferlevel =
      this.#table.bufferlevel?.includes(level) === false &&
      `${name} cannot be recorded into ${call.label(commandBuffer)}, which is a ${level} one`;
    if (!cmdpool && !bufferlevel) this.#suited = commandBuffer;

    const problem = whyNotRecording(commandBuffer, call) ?? whyNotInline(call);
    const side = (needed: boolean | undefined, isInside: boolean, scope: string) =>
      recording !== undefined &&
      needed === !isInside &&
      `${name} must be recorded ${needed ? 'inside' : 'outside'} ${scope}, but ${call.label(commandBuffer)} is ${needed ? 'in none' : 'in one'}`;
    return {
      recording:
        problem && `${name} cannot be recorded, as ${call.label(commandBuffer)} ${problem}`,
      cmdpool,
      bufferlevel,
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
    const info: { queueCreateInfoCount: number } | undefined =
      call.ancestor('VkDevice')?.createInfo;
    return {
      queuetype: this.#offFamily(call, call.ancestor('VkQueue')?.family),
      queuecount:
        info?.queueCreateInfoCount === 0 &&
        `${call.name} needs a device that was created with at least one queue`,
    };
  }

  #offFamily(call: CheckedCall, family: number | undefined): string | false {
    const needed = this.#queues;
    if (family === undefined || needed.length === 0) return false;
    const own = call.gpu?.queueFamilies?.[family]?.queueFlags;
    if (own === undefined) return false;
    const flags = own & IMPLIES_TRANSFER ? own | TRANSFER : own;
    // A bit that this package lacks may be one that the family has.
    const isMet = needed.some((name) => flags & Number(catalog.constant(name) ?? ~0));
    return (
      !isMet &&
      `${call.name} needs a queue family with ${wordList(needed)}, which family ${family} lacks`
    );
  }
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
