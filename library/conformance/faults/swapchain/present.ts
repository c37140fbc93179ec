import { faultsOf } from '../fault.js';
import { semaphoreOfType } from './acquire.js';

export default faultsOf('VUID', {
  'vkQueuePresentKHR-pSwapchains-01292'({ open, pick }) {
    const program = open({
      surface: { queueFamilySupport: [true, false] },
      device: { queueFamily: pick(0, 1) },
    });
    program.present([program.swapchain()]);
  },
  'vkQueuePresentKHR-pWaitSemaphores-03267'({ open, pick }) {
    const program = open();
    const semaphores = [semaphoreOfType(program, pick)];
    program.logical.vkd.vkQueueSubmit(program.logical.queue, [{ pSignalSemaphores: semaphores }]);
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
