import { faultsOf } from '../../fault.js';
import { semaphoreOfType } from './acquire.js';

export const presentFaults = faultsOf('VUID', {
  'vkQueuePresentKHR-pSwapchains-01292'({ open, pick }) {
    const scene = open({
      surface: { queueFamilySupport: [true, false] },
      device: { queueFamily: pick(0, 1) },
    });
    scene.present([scene.swapchain()]);
  },
  'vkQueuePresentKHR-pWaitSemaphores-03267'({ open, pick }) {
    const scene = open();
    const semaphores = [semaphoreOfType(scene, pick)];
    scene.logical.vkd.vkQueueSubmit(scene.logical.queue, [{ pSignalSemaphores: semaphores }]);
    scene.present([scene.swapchain()], { pWaitSemaphores: semaphores });
  },
  'vkQueuePresentKHR-pWaitSemaphores-03268'({ open, pick }) {
    const scene = open();
    const [swapchain, signalled, idle] = [scene.swapchain(), scene.semaphore(), scene.semaphore()];
    const pImageIndices = [scene.acquire(swapchain, signalled)];
    scene.present([swapchain], { pImageIndices, pWaitSemaphores: [pick(signalled, idle)] });
  },
  'VkPresentInfoKHR-pSwapchain-09231'({ open, pick }) {
    const scene = open();
    const [first, second] = [
      scene.swapchain(),
      scene.swapchain({ surface: scene.anotherSurface() }),
    ];
    scene.present([first, pick(second, first)]);
  },
  'VkPresentInfoKHR-pImageIndices-01430'({ open, pick }) {
    const scene = open();
    const swapchain = scene.swapchain();
    const [first, second] = [scene.acquire(swapchain), scene.acquire(swapchain)];
    scene.present([swapchain], { pImageIndices: [first] });
    scene.present([swapchain], { pImageIndices: [pick(second, first)] });
  },
});
