import type { Requires } from '../../../common/names.js';
import type { ArgsOf, LayerCall } from '../../call.js';
import { combine, stateRules, type Finding } from '../../rule.js';
import { submitOf, type Batch } from '../queues/batches.js';
import { at } from '../render-passes/subjects.js';

// A suspended render pass instance must be resumed by the next one, within its batch.
export const requires: Requires = ['vkQueueSubmit', 'vkCmdBeginRenderingKHR'];

interface Break extends Finding {
  readonly kind: 'unsuspended' | 'unresumed' | 'interrupted';
}

function firstBreak({ commandBuffers }: Batch): Break | undefined {
  let suspender: string | undefined;
  for (const { path, commandBuffer } of commandBuffers) {
    const recording = commandBuffer?.recording;
    if (!recording?.isEnded || recording.isOpaque || recording.invalidation) return undefined;
    const { startsByResuming, resumesNothing, isSuspended } = recording;
    if (resumesNothing || (startsByResuming && !suspender)) {
      const problem =
        'resumes a render pass instance, but none is suspended before it in its batch';
      return { kind: 'unsuspended', ...at(path, problem) };
    }
    if (startsByResuming === false && suspender) {
      const problem = `begins a new render pass instance, but must first resume the one that ${suspender} suspends`;
      return { kind: 'interrupted', ...at(path, problem) };
    }
    if (startsByResuming !== undefined) suspender = isSuspended ? path : undefined;
  }
  const problem = 'suspends a render pass instance, which nothing later in its batch resumes';
  return suspender ? { kind: 'unresumed', ...at(suspender, problem) } : undefined;
}

function breaksOf(args: ArgsOf<'vkQueueSubmit' | 'vkQueueSubmit2'>, call: LayerCall) {
  const breaks = submitOf(args, call)?.batches.flatMap((batch) => firstBreak(batch) ?? []);
  return breaks?.length ? breaks : undefined;
}

const only = (kind: Break['kind']) => (breaks: Break[]) =>
  breaks.filter((one) => one.kind === kind);

export default combine(
  stateRules(
    ['vkQueueSubmit'],
    breaksOf,
    {
      'pCommandBuffers-06193': only('unsuspended'),
      'pCommandBuffers-06014': only('unresumed'),
      'pCommandBuffers-06016': only('interrupted'),
    },
    'VkSubmitInfo',
  ),
  stateRules(
    ['vkQueueSubmit2'],
    breaksOf,
    {
      'commandBuffer-06192': only('unsuspended'),
      'commandBuffer-06010': only('unresumed'),
      'commandBuffer-06012': only('interrupted'),
    },
    'VkSubmitInfo2',
  ),
);
