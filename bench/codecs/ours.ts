import {
  Arena,
  VkSurfaceCapabilitiesKHR,
  VkSwapchainCreateInfoKHR,
} from '../../dist/generated/index.js';
import type { Implementation, Swapchain } from './values.js';

const arena = new Arena();
arena.alloc(VkSurfaceCapabilitiesKHR.size);

export const ours: Implementation = {
  name: 'vkts',
  bytes: (size) => arena.toBytes().subarray(0, size),
  writeCapabilities: (value) => VkSurfaceCapabilitiesKHR.write(arena, 0, value),
  readCapabilities: () => VkSurfaceCapabilitiesKHR.read(arena, 0),
  // This one allocates what it points to, so its time includes freeing that.
  writeSwapchain(value) {
    arena.reset();
    const at = arena.alloc(VkSwapchainCreateInfoKHR.size, VkSwapchainCreateInfoKHR.align);
    VkSwapchainCreateInfoKHR.write(arena, at, value);
  },
  readSwapchain: () => VkSwapchainCreateInfoKHR.read(arena, 0) as Swapchain,
};
