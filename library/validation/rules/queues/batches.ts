import type { CommandName, OrAbsent, Requires } from '../../../common/names.js';
import { chainedMember, type ChainHead } from '../../../common/optional.js';
import type { CommandBufferState } from '../../../state/command-buffers.js';
import type { QueueState } from '../../../state/devices.js';
import type { FenceState, SemaphoreState } from '../../../state/synchronization.js';
import type { LayerCall } from '../../call.js';

// One view of what is given to a queue, whichever of the three commands does it.
export const requires: Requires = ['vkQueueSubmit'];

/** `path` is from the command. */
export interface SemaphoreUse {
  readonly path: string;
  /** Absent if other code made it. */
  readonly semaphore: SemaphoreState | undefined;
  /** Absent where none was given. It means nothing for a binary semaphore. */
  readonly value: bigint | undefined;
}

export interface CommandBufferUse {
  readonly path: string;
  readonly commandBuffer: CommandBufferState | undefined;
}

export interface Batch {
  readonly waits: readonly SemaphoreUse[];
  readonly commandBuffers: readonly CommandBufferUse[];
  readonly signals: readonly SemaphoreUse[];
}

export interface Submit {
  readonly queue: QueueState;
  readonly batches: readonly Batch[];
  readonly fence: FenceState | undefined;
  /** It was given a fence that other code made. */
  readonly hasForeignFence: boolean;
}

interface Info extends ChainHead {
  readonly pWaitSemaphores: readonly bigint[];
  readonly pCommandBuffers?: readonly bigint[];
  readonly pSignalSemaphores: readonly bigint[];
}

interface Info2 {
  readonly pWaitSemaphoreInfos: readonly { semaphore: bigint; value: bigint }[];
  readonly pCommandBufferInfos: readonly { commandBuffer: bigint }[];
  readonly pSignalSemaphoreInfos: readonly { semaphore: bigint; value: bigint }[];
}

interface Args {
  readonly pSubmits?: readonly (Info | Info2)[];
  readonly pBindInfo?: readonly Info[];
  readonly fence: bigint;
}

export const SUBMITS = [
  'vkQueueSubmit',
  'vkQueueSubmit2',
  'vkQueueBindSparse',
] as const satisfies OrAbsent<CommandName>[];

function batchOf(info: Info, path: string, { objects }: LayerCall): Batch {
  const semaphores = (side: 'Wait' | 'Signal') => {
    const values: readonly bigint[] | undefined = chainedMember(
      info,
      'VkTimelineSemaphoreSubmitInfo',
      `p${side}SemaphoreValues`,
    );
    return info[`p${side}Semaphores`].map((handle, index) => ({
      path: `${path}.p${side}Semaphores[${index}]`,
      semaphore: objects.only('VkSemaphore', handle),
      value: values?.[index],
    }));
  };
  const commandBuffers = (info.pCommandBuffers ?? []).map((handle, index) => ({
    path: `${path}.pCommandBuffers[${index}]`,
    commandBuffer: objects.only('VkCommandBuffer', handle),
  }));
  return { waits: semaphores('Wait'), commandBuffers, signals: semaphores('Signal') };
}

function batchOf2(info: Info2, path: string, { objects }: LayerCall): Batch {
  const semaphores = (list: `p${'Wait' | 'Signal'}SemaphoreInfos`) =>
    info[list].map(({ semaphore, value }, index) => ({
      path: `${path}.${list}[${index}].semaphore`,
      semaphore: objects.only('VkSemaphore', semaphore),
      value,
    }));
  return {
    waits: semaphores('pWaitSemaphoreInfos'),
    commandBuffers: info.pCommandBufferInfos.map(({ commandBuffer }, index) => ({
      path: `${path}.pCommandBufferInfos[${index}].commandBuffer`,
      commandBuffer: objects.only('VkCommandBuffer', commandBuffer),
    })),
    signals: semaphores('pSignalSemaphoreInfos'),
  };
}

/** Several subjects ask about each call. */
const known = new WeakMap<Args, Submit>();

/** Nothing on a queue that other code retrieved. */
export function submitOf(args: Args, call: LayerCall): Submit | undefined {
  const queue = call.ancestor('VkQueue');
  const found = known.get(args);
  if (found || !queue) return found;
  const list = args.pSubmits ? 'pSubmits' : 'pBindInfo';
  const batches = (args[list] ?? []).map((info, index) =>
    'pWaitSemaphores' in info
      ? batchOf(info, `${list}[${index}]`, call)
      : batchOf2(info, `${list}[${index}]`, call),
  );
  const fence = call.objects.only('VkFence', args.fence);
  const submit = { queue, batches, fence, hasForeignFence: args.fence !== 0n && !fence };
  known.set(args, submit);
  return submit;
}

export function commandBuffersOf({ batches }: Submit): CommandBufferUse[] {
  return batches.flatMap(({ commandBuffers }) => commandBuffers);
}
