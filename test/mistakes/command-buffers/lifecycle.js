// Beginning, ending and resetting, and instances that span command buffers.
import { mistake } from '../cases.js';
import { partsOf } from './parts.js';

export default (VK) => {
  const { inPass, rendering } = partsOf(VK);
  const RESETTABLE = VK.COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT;
  const [SUSPENDS, RESUMES] = [VK.RENDERING_SUSPENDING_BIT, VK.RENDERING_RESUMING_BIT];

  function whilePending(name, id, act) {
    return mistake(name, id, (s, pick) => {
      const cmd = s.allocateCommands({ poolFlags: RESETTABLE });
      cmd.begin();
      const { finish } = s.hold(cmd);
      if (pick(true, false)) finish();
      act(s, cmd);
    });
  }

  function submitInstances(s, flagsOfEach) {
    const pCommandBuffers = flagsOfEach.map((flags) => {
      const cmd = rendering(s, { flags });
      cmd.endRendering();
      cmd.end();
      return cmd.handle;
    });
    s.vk.vkQueueSubmit(s.queue, [{ pCommandBuffers }], 0n);
  }

  return [
    mistake('begun-twice', 'vkBeginCommandBuffer-commandBuffer-00049', (s, pick) => {
      const cmd = s.allocateCommands({ poolFlags: RESETTABLE });
      cmd.begin();
      if (pick(true, false)) cmd.end();
      cmd.begin();
    }),
    mistake(
      'begun-again-without-reset-flag',
      'vkBeginCommandBuffer-commandBuffer-00050',
      (s, pick) => {
        const cmd = s.allocateCommands({ poolFlags: pick(RESETTABLE, 0) });
        cmd.begin();
        cmd.end();
        cmd.begin();
      },
    ),
    mistake('ended-before-begun', 'vkEndCommandBuffer-commandBuffer-00059', (s, pick) =>
      pick(s.commands(), s.allocateCommands()).end(),
    ),
    mistake('ended-inside-a-pass', 'vkEndCommandBuffer-commandBuffer-00060', (s, pick) => {
      const { cmd } = inPass(s);
      if (pick(true, false)) cmd.endRenderPass();
      cmd.end();
    }),
    whilePending('reset-while-pending', 'vkResetCommandBuffer-commandBuffer-00045', (s, cmd) =>
      s.vk.vkResetCommandBuffer(cmd.handle, 0),
    ),
    whilePending('pool-reset-while-pending', 'vkResetCommandPool-commandPool-00040', (s, cmd) =>
      s.vk.vkResetCommandPool(s.device, cmd.pool, 0),
    ),

    mistake('resumed-but-not-suspended', 'VkSubmitInfo-pCommandBuffers-06193', (s, pick) =>
      submitInstances(s, [pick(SUSPENDS, 0), RESUMES]),
    ),
    mistake('suspended-but-not-resumed', 'VkSubmitInfo-pCommandBuffers-06014', (s, pick) =>
      submitInstances(s, [SUSPENDS, RESUMES | pick(0, SUSPENDS)]),
    ),
    mistake('instance-while-suspended', 'VkSubmitInfo-pCommandBuffers-06016', (s, pick) =>
      submitInstances(s, [SUSPENDS, pick(SUSPENDS | RESUMES, 0), RESUMES]),
    ),
  ];
};
