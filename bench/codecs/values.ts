import {
  VkSwapchainCounterCreateInfoEXT,
  VkSwapchainCreateInfoKHR,
} from '../../dist/generated/index.js';
import type { VkSurfaceCapabilitiesKHR } from '../../dist/generated/index.js';

export type Capabilities = VkSurfaceCapabilitiesKHR;
export type Swapchain = Omit<VkSwapchainCreateInfoKHR, 'pNext'> & {
  pNext: VkSwapchainCounterCreateInfoEXT[];
};

/** One way to code both structs. `write…` leaves its result in `bytes()`, and `read…` reads that. */
export interface Implementation {
  readonly name: string;
  bytes(this: void, size: number): Uint8Array;
  writeCapabilities(this: void, value: Capabilities): void;
  readCapabilities(this: void): Capabilities;
  writeSwapchain(this: void, value: Swapchain): void;
  readSwapchain(this: void): Swapchain;
}

/** Sixteen of each, so that no compiler can fold the values into the code. */
export const CAPABILITIES = Array.from({ length: 16 }, (_, n): Capabilities => ({
  minImageCount: 2,
  maxImageCount: 8 + n,
  currentExtent: { width: 800 + n, height: 600 },
  minImageExtent: { width: 1, height: 1 + n },
  maxImageExtent: { width: 16384, height: 16384 - n },
  maxImageArrayLayers: 1,
  supportedTransforms: 1,
  currentTransform: 1,
  supportedCompositeAlpha: 9,
  supportedUsageFlags: 159,
}));

export const SWAPCHAINS = Array.from({ length: 16 }, (_, n): Swapchain => ({
  sType: VkSwapchainCreateInfoKHR.sType,
  pNext: [{ sType: VkSwapchainCounterCreateInfoEXT.sType, pNext: [], surfaceCounters: 1 }],
  flags: 0,
  surface: 0x7f00_0000_1000n + BigInt(n),
  minImageCount: 3,
  imageFormat: 44,
  imageColorSpace: 0,
  imageExtent: { width: 800 + n, height: 600 },
  imageArrayLayers: 1,
  imageUsage: 16,
  imageSharingMode: 1,
  queueFamilyIndexCount: 2,
  pQueueFamilyIndices: [0, 1 + n],
  preTransform: 1,
  compositeAlpha: 1,
  presentMode: 2,
  clipped: true,
  oldSwapchain: BigInt(n),
}));
