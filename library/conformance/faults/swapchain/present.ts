import { VkTimelineSemaphoreSubmitInfo } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { faultsOf } from '../fault.js';
import { semaphoreOfType, waitingFor, WITH_TIMELINES } from './acquire.js';

export const requires: Requires = ['VkTimelineSemaphoreSubmitInfo'];

export default faultsOf('VUID', {
  'vkQueuePresentKHR-pSwapchains-01292'({ open, pick }) {
    const program = open({
      surface: { queueFamilySupport: [true, false] },
      device: { queueFamily: pick(0, 1) },
    });
    program.present([program.swapchain()]);
  },
  'vkQueuePresentKHR-pWaitSemaphores-03267'({ open, pick }) {
    const program = open(WITH_TIMELINES);
    const semaphores = [semaphoreOfType(program, pick)];
    const { vkd, queue } = program.logical;
    const values = { sType: VkTimelineSemaphoreSubmitInfo.sType, pSignalSemaphoreValues: [1n] };
    vkd.vkQueueSubmit(queue, [{ pNext: [values], pSignalSemaphores: semaphores }]);
    program.present([program.swapchain()], { pWaitSemaphores: semaphores });
  },
  'vkQueuePresentKHR-pWaitSemaphores-03268'({ open, pick }) {
    const program = open();
    const [swapchain, signalled, idle] = [
      program.swapchain(),
      program.semaphore(),
      program.semaphore(),
    ];
    const pImageIndices = [program.acquire(swapchain, signalled)];
    program.present([swapchain], { pImageIndices, pWaitSemaphores: [pick(signalled, idle)] });
  },
  'vkQueuePresentKHR-pWaitSemaphores-01294'({ open, pick }) {
    const program = open({
      surface: { queueFamilySupport: [true, false] },
      device: { otherFamily: 1 },
    });
    const { vkd, device } = program.logical;
    const [swapchain, semaphore] = [program.swapchain(), program.semaphore()];
    const pImageIndices = [program.acquire(swapchain, semaphore)];
    vkd.vkQueueSubmit(vkd.vkGetDeviceQueue(device, 1, 0), pick([], [waitingFor(semaphore)]));
    program.present([swapchain], { pImageIndices, pWaitSemaphores: [semaphore] });
  },
  'VkPresentInfoKHR-pSwapchain-09231'({ open, pick }) {
    const program = open();
    const [first, second] = [
      program.swapchain(),
      program.swapchain({ surface: program.anotherSurface() }),
    ];
    program.present([first, pick(second, first)]);
  },
  'VkPresentInfoKHR-pImageIndices-01430'({ open, pick }) {
    const program = open();
    const swapchain = program.swapchain();
    const [first, second] = [program.acquire(swapchain), program.acquire(swapchain)];
    program.present([swapchain], { pImageIndices: [first] });
    program.present([swapchain], { pImageIndices: [pick(second, first)] });
  },
});
