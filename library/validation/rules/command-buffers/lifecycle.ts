import type { VkCommandBufferBeginInfo } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { optional } from '../../../common/optional.js';
import type { CommandBufferState } from '../../../state/command-buffers.js';
import { Recording } from '../../../state/recording.js';
import type { LayerCall } from '../../call.js';
import { pendingText, whyNotRecording } from '../../recording-states.js';
import { combine, observe, stateRules } from '../../rule.js';

// From the initial state, through recording, to executable.
export const requires: Requires = ['vkBeginCommandBuffer'];

const RESETS_EACH: number | undefined = optional('VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT');

function commandBufferOf(_: unknown, call: LayerCall): CommandBufferState | undefined {
  return call.ancestor('VkCommandBuffer');
}

function stillPending(commandBuffer: CommandBufferState, call: LayerCall): string | undefined {
  const use = commandBuffer.pendingUse();
  return use && `${call.label(commandBuffer)} is pending from ${pendingText(use)}`;
}

function begin(commandBuffer: CommandBufferState, info: VkCommandBufferBeginInfo, call: LayerCall) {
  if (commandBuffer.recording) commandBuffer.reset(call.origin);
  commandBuffer.recording = new Recording(commandBuffer, info);
}

export default combine(
  stateRules(['vkBeginCommandBuffer'], commandBufferOf, {
    'commandBuffer-00049': (commandBuffer, call) =>
      commandBuffer.recording?.isOpen
        ? `${call.label(commandBuffer)} is being recorded already. End it or reset it first`
        : stillPending(commandBuffer, call),

    'commandBuffer-00050': ({ pool, recording }, call) =>
      pool &&
      recording &&
      !recording.isOpen &&
      !(pool.flags & (RESETS_EACH ?? 0)) &&
      `${call.label(recording.commandBuffer)} has been recorded before, so its pool must be reset first, or be created with VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT`,
  }),

  stateRules(['vkEndCommandBuffer'], commandBufferOf, {
    'commandBuffer-00059'(commandBuffer, call) {
      const problem = whyNotRecording(commandBuffer, call);
      return problem && `${call.label(commandBuffer)} ${problem}`;
    },

    'commandBuffer-00060': (commandBuffer, call) =>
      !commandBuffer.isSecondary &&
      call.recording?.pass &&
      `${call.label(commandBuffer)} is inside a render pass instance, which must be ended first`,
  }),

  stateRules(['vkResetCommandBuffer'], commandBufferOf, { 'commandBuffer-00045': stillPending }),

  stateRules(
    ['vkResetCommandPool'],
    ({ commandPool }, { objects }) => objects.only('VkCommandPool', commandPool),
    {
      'commandPool-00040': (pool, call) =>
        pool.childrenOfType('VkCommandBuffer').flatMap((child) => stillPending(child, call) ?? []),
    },
  ),

  observe(['vkBeginCommandBuffer'], ({ pBeginInfo }, call) => {
    const commandBuffer = call.ancestor('VkCommandBuffer');
    if (commandBuffer && call.result >= 0) begin(commandBuffer, pBeginInfo, call);
  }),
  observe(['vkEndCommandBuffer'], (_, call) => {
    const recording = call.ancestor('VkCommandBuffer')?.recording;
    if (recording) recording.isEnded = true;
  }),
  observe(['vkResetCommandBuffer'], (_, call) =>
    call.ancestor('VkCommandBuffer')?.reset(call.origin),
  ),
  observe(['vkResetCommandPool'], ({ commandPool }, call) => {
    for (const pool of call.objects.findAll('VkCommandPool', commandPool)) {
      for (const child of pool.childrenOfType('VkCommandBuffer')) child.reset(call.origin);
    }
  }),

  observe(['vkCmdBeginVideoCodingKHR', 'vkCmdEndVideoCodingKHR'], (_, { name, recording }) => {
    if (recording) recording.isVideoCoding = name === 'vkCmdBeginVideoCodingKHR';
  }),
);
