import type { Requires } from '../../../common/names.js';
import type { CommandBufferState } from '../../../state/command-buffers.js';
import type { Recording } from '../../../state/recording.js';
import type { LayerCall } from '../../call.js';
import { pendingText, whyNotExecutable } from '../../recording-states.js';
import { combine, stateRules, type Finding, type StateCheck } from '../../rule.js';
import { at } from '../render-passes/subjects.js';
import { commandBuffersOf, submitOf, type Submit } from './batches.js';

// The command buffers and the fence of a submit.
export const requires: Requires = ['vkQueueSubmit'];

type Problem = string | false | undefined;

function eachCommandBuffer(
  problemOf: (commandBuffer: CommandBufferState, call: LayerCall, submit: Submit) => Problem,
): StateCheck<Submit> {
  return (submit, call) =>
    commandBuffersOf(submit).flatMap(({ path, commandBuffer }): Finding[] => {
      const problem = commandBuffer && problemOf(commandBuffer, call, submit);
      return problem ? [at(path, problem)] : [];
    });
}

function whyBusy(recording: Recording | undefined): Problem {
  const use = recording?.isSimultaneous === false && recording.pendingUse();
  return (
    use &&
    `is pending from ${pendingText(use)}. Wait for that, or begin it with VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT`
  );
}

const notExecutable = eachCommandBuffer(whyNotExecutable);

const busy: StateCheck<Submit> = (submit, call) => {
  const seen = new Set<CommandBufferState>();
  return eachCommandBuffer((commandBuffer) => {
    const isRepeat = seen.has(commandBuffer);
    seen.add(commandBuffer);
    return (
      whyBusy(commandBuffer.recording) ||
      (isRepeat &&
        commandBuffer.recording?.isSimultaneous === false &&
        'is submitted twice in this call, which needs VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT')
    );
  })(submit, call);
};

const busySecondary = eachCommandBuffer(({ recording }, call) => {
  for (const secondary of recording?.secondaries ?? []) {
    const problem = !whyBusy(recording) && whyBusy(secondary);
    if (problem) return `executes ${call.label(secondary.commandBuffer)}, which ${problem}`;
  }
  return undefined;
});

const offFamily = eachCommandBuffer(
  ({ pool }, _, { queue: { family } }) =>
    pool &&
    family !== undefined &&
    pool.queueFamilyIndex !== family &&
    `is from a pool for queue family ${pool.queueFamilyIndex}, but the queue is of family ${family}`,
);

const signalledFence: StateCheck<Submit> = ({ fence }, call) =>
  fence?.hasSignal &&
  !fence.isExternal &&
  !fence.pendingUse() &&
  `${call.label(fence)} is signalled, and must be reset with vkResetFences first`;

const busyFence: StateCheck<Submit> = ({ fence }, call) => {
  const use = fence?.pendingUse();
  return fence && use && `${call.label(fence)} still belongs to ${pendingText(use)}`;
};

export default combine(
  stateRules(['vkQueueSubmit'], submitOf, {
    'pCommandBuffers-00070': notExecutable,
    'pCommandBuffers-00071': busy,
    'pCommandBuffers-00073': busySecondary,
    'pCommandBuffers-00074': offFamily,
    'fence-00063': signalledFence,
    'fence-00064': busyFence,
  }),
  stateRules(['vkQueueSubmit2'], submitOf, {
    'commandBuffer-03874': notExecutable,
    'commandBuffer-03875': busy,
    'commandBuffer-03877': busySecondary,
    'commandBuffer-03878': offFamily,
    'fence-04894': signalledFence,
    'fence-04895': busyFence,
  }),
  stateRules(['vkQueueBindSparse'], submitOf, {
    'fence-01113': signalledFence,
    'fence-01114': busyFence,
  }),
);
