// Compiled by types.test.ts, and never run. Each marked line must be an error, and no other.
import * as vk from '../../generated/index.js';
import { listRules } from '../../library/validate.js';

declare const surface: vk.VkSurfaceKHR;
declare const buffer: vk.VkBuffer;
declare const bytes: Uint8Array;

const info = {
  surface,
  minImageCount: 3,
  imageExtent: { width: 800, height: 600 },
  imageUsage: vk.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | vk.VK_IMAGE_USAGE_TRANSFER_DST_BIT,
  preTransform: vk.VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
  compositeAlpha: vk.VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
} satisfies vk.Init<typeof vk.VkSwapchainCreateInfoKHR>;
const swapchain = (value: vk.VkSwapchainCreateInfoKHRInit) =>
  vk.encode(vk.VkSwapchainCreateInfoKHR, value);

// Enums and flags.
swapchain({ ...info, presentMode: vk.VkPresentModeKHR.VK_PRESENT_MODE_FIFO_KHR });
swapchain({ ...info, presentMode: 1000999000, imageUsage: vk.VK_IMAGE_USAGE_SAMPLED_BIT });
// @ts-expect-error
swapchain({ ...info, presentMode: vk.VK_FORMAT_R8_UNORM });
// @ts-expect-error
swapchain({ ...info, imageUsage: vk.VK_BUFFER_USAGE_INDEX_BUFFER_BIT });
const stages = vk.VK_PIPELINE_STAGE_2_COPY_BIT | vk.VK_PIPELINE_STAGE_2_BLIT_BIT;
vk.encode(vk.VkMemoryBarrier2, { srcStageMask: stages, dstStageMask: 0 });
// @ts-expect-error
vk.encode(vk.VkMemoryBarrier2, { srcStageMask: vk.VK_ACCESS_2_SHADER_READ_BIT });
// @ts-expect-error
vk.encode(vk.VkMemoryBarrier2, { srcStageMask: vk.VK_PIPELINE_STAGE_TRANSFER_BIT });

// Handles.
swapchain({ ...info, surface: 5, oldSwapchain: vk.VK_NULL_HANDLE });
// @ts-expect-error
swapchain({ ...info, surface: buffer });

// A member is required when zero is never valid for it.
const { surface: _surface, ...noHandle } = info;
const { preTransform: _transform, ...noBit } = info;
// @ts-expect-error
swapchain(noHandle);
// @ts-expect-error
vk.encode(vk.VkImageSubresource, { mipLevel: 0 });
// @ts-expect-error
swapchain(noBit);
// @ts-expect-error
vk.encode(vk.VkDeviceQueueCreateInfo, {});
// @ts-expect-error
vk.encode(vk.VkImageCopy, {});
vk.encode(vk.VkInstanceCreateInfo, {});
vk.encode(vk.VkSurfaceCapabilities2KHR, {});
// @ts-expect-error
swapchain({ ...info, minImagesCount: 3 });

// Chains.
const counter = vk.VK_STRUCTURE_TYPE_SWAPCHAIN_COUNTER_CREATE_INFO_EXT;
swapchain({ ...info, pNext: [{ sType: counter, surfaceCounters: 1 }] });
// @ts-expect-error
swapchain({ ...info, pNext: [{ sType: vk.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2 }] });
// @ts-expect-error
swapchain({ ...info, pNext: [{ surfaceCounters: 1 }] });
// @ts-expect-error
swapchain({ ...info, pNext: [{ sType: counter, pViewFormats: [] }] });
// @ts-expect-error
vk.encode(vk.VkApplicationInfo, { pNext: [{ sType: counter }] });
// @ts-expect-error
swapchain({ ...info, sType: counter });
const features: vk.ChainElement<vk.VkPhysicalDeviceVulkan13FeaturesInit> = {
  sType: vk.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES,
};
vk.encode(vk.VkDeviceCreateInfo, { pNext: [features] });
// @ts-expect-error
swapchain({ ...info, pNext: [features] });
// @ts-expect-error
export const untyped: vk.ChainElement<vk.VkPhysicalDeviceVulkan13FeaturesInit> = {};

const decoded = vk.decode(vk.VkSwapchainCreateInfoKHR, bytes);
const found = vk.findInChain(decoded, vk.VkSwapchainCounterCreateInfoEXT);
found?.surfaceCounters satisfies vk.VkSurfaceCounterFlagsEXT | undefined;
// @ts-expect-error
found.surfaceCounters satisfies number;
for (const element of decoded.pNext) {
  if (element.sType === counter) element.surfaceCounters satisfies number;
}

// Decoded values, arrays and unions.
decoded.surface satisfies bigint;
decoded.clipped satisfies boolean;
// @ts-expect-error
decoded.imageFormat satisfies vk.VkPresentModeKHR;
// @ts-expect-error
vk.VkExtent2D.offsets.depth satisfies unknown;
swapchain({ ...info, pQueueFamilyIndices: Uint32Array.of(0, 2) });
vk.encode(vk.VkShaderModuleCreateInfo, { pCode: bytes });
vk.encode(vk.VkClearValue, { color: { float32: [0, 0, 0, 1] } });
// @ts-expect-error
vk.encode(vk.VkClearColorValue, { float32: [0], int32: [0] });

// A program of the first release may add to the list of rules, and knows of no `source`.
listRules().push({ id: 'MINE-size', entity: 'VkBufferCreateInfo' });
