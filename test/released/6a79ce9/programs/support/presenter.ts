import assert from 'node:assert/strict';
import * as vk from 'vkts';
import type { InstanceCommands } from 'vkts/commands';
import { chooseSwapchain, querySurface } from 'vkts/surface';

const SECONDS = 30_000_000_000n;
const WHOLE = { aspectMask: vk.VK_IMAGE_ASPECT_COLOR_BIT, levelCount: 1, layerCount: 1 };

/** Clears an image and presents it. `inspect` runs while it is shown, and then all is destroyed. */
export function presentFrame(
  vki: InstanceCommands,
  gpu: vk.VkPhysicalDevice,
  surface: vk.VkSurfaceKHR,
  color: readonly number[],
  inspect: (swapchain: vk.VkSwapchainKHR, imageIndex: number, extent: vk.VkExtent2D) => void,
): void {
  const profile = querySurface(vki, gpu, surface);
  const queueFamilyIndex = vki
    .vkGetPhysicalDeviceQueueFamilyProperties(gpu)
    .findIndex(
      ({ queueFlags }, family) =>
        queueFlags & vk.VK_QUEUE_GRAPHICS_BIT && profile.queueFamilySupport?.[family],
    );
  const device = vki.vkCreateDevice(gpu, {
    pQueueCreateInfos: [{ queueFamilyIndex, pQueuePriorities: [1] }],
    ppEnabledExtensionNames: [vk.VK_KHR_SWAPCHAIN_EXTENSION_NAME],
  });
  const vkd = vki.forDevice(device);
  const queue = vkd.vkGetDeviceQueue(device, queueFamilyIndex, 0);

  const choice = chooseSwapchain(profile, {
    extent: { width: 640, height: 480 },
    usage: vk.VK_IMAGE_USAGE_TRANSFER_DST_BIT,
  });
  assert.ok(choice.ok);
  const swapchain = vkd.vkCreateSwapchainKHR(device, { ...choice.createInfo, surface });
  const images = vkd.vkGetSwapchainImagesKHR(device, swapchain);
  const [acquired, drawn] = [0, 1].map(() => vkd.vkCreateSemaphore(device, {}));
  const { result, pImageIndex } = vkd.vkAcquireNextImageKHR(device, swapchain, SECONDS, acquired);
  assert.equal(result, vk.VK_SUCCESS);

  const commandPool = vkd.vkCreateCommandPool(device, { queueFamilyIndex });
  const [commands] = vkd.vkAllocateCommandBuffers(device, { commandPool, commandBufferCount: 1 });
  const image = images[pImageIndex];
  const stage = vk.VK_PIPELINE_STAGE_TRANSFER_BIT;
  const [layout, write] = [
    vk.VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
    vk.VK_ACCESS_TRANSFER_WRITE_BIT,
  ];
  const barrier = (change: Partial<vk.VkImageMemoryBarrierInit>) => {
    const barriers = [{ ...change, image, subresourceRange: WHOLE }];
    vkd.vkCmdPipelineBarrier(commands, stage, stage, 0, [], [], barriers);
  };
  vkd.vkBeginCommandBuffer(commands, {});
  barrier({ newLayout: layout, dstAccessMask: write });
  vkd.vkCmdClearColorImage(commands, image, layout, { float32: color }, [WHOLE]);
  barrier({
    oldLayout: layout,
    newLayout: vk.VK_IMAGE_LAYOUT_PRESENT_SRC_KHR,
    srcAccessMask: write,
  });
  vkd.vkEndCommandBuffer(commands);
  vkd.vkQueueSubmit(queue, [
    {
      pWaitSemaphores: [acquired],
      pWaitDstStageMask: [stage],
      pCommandBuffers: [commands],
      pSignalSemaphores: [drawn],
    },
  ]);
  const presented = vkd.vkQueuePresentKHR(queue, {
    pWaitSemaphores: [drawn],
    pSwapchains: [swapchain],
    pImageIndices: [pImageIndex],
  });
  assert.equal(presented, vk.VK_SUCCESS);
  vkd.vkDeviceWaitIdle(device);
  inspect(swapchain, pImageIndex, choice.createInfo.imageExtent);

  vkd.vkDestroySwapchainKHR(device, swapchain);
  vkd.vkDestroyCommandPool(device, commandPool);
  for (const semaphore of [acquired, drawn]) vkd.vkDestroySemaphore(device, semaphore);
  vkd.vkDestroyDevice(device);
}
