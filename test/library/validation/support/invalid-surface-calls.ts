import type { InvalidCall } from './invalid-calls.js';

/** Makes a swapchain on the window, and lists calls that each break a numbered rule. */
export function invalidSurfaceCalls(vk, vki, instance: bigint, home, xcb): InvalidCall[] {
  const { physicalDevice, device, queue } = home;
  const vkd = vki.forDevice(device);
  const { connection, window } = xcb;
  const [surface, used] = [0, 1].map(() =>
    vki.vkCreateXcbSurfaceKHR(instance, { connection, window }),
  );
  const infoFor = (target: bigint) => {
    vki.vkGetPhysicalDeviceSurfaceSupportKHR(physicalDevice, 0, target);
    vki.vkGetPhysicalDeviceSurfacePresentModesKHR(physicalDevice, target);
    const capabilities = vki.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(physicalDevice, target);
    const [{ format, colorSpace }] = vki.vkGetPhysicalDeviceSurfaceFormatsKHR(
      physicalDevice,
      target,
    );
    return {
      surface: target,
      minImageCount: capabilities.minImageCount,
      imageFormat: format,
      imageColorSpace: colorSpace,
      imageExtent: capabilities.currentExtent,
      imageArrayLayers: 1,
      imageUsage: vk.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
      preTransform: capabilities.currentTransform,
      compositeAlpha: vk.VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
      presentMode: vk.VK_PRESENT_MODE_FIFO_KHR,
    };
  };
  const valid = infoFor(surface);
  const swapchain = vkd.vkCreateSwapchainKHR(device, infoFor(used));
  vkd.vkGetSwapchainImagesKHR(device, swapchain);
  const signaled = vkd.vkCreateFence(device, { flags: vk.VK_FENCE_CREATE_SIGNALED_BIT });

  const create = (rule: string, change: object): InvalidCall => [
    `VUID-VkSwapchainCreateInfoKHR-${rule}`,
    'vkCreateSwapchainKHR',
    { device, pCreateInfo: { ...valid, ...change }, pSwapchain: 0n },
  ];
  const imageSharingMode = vk.VK_SHARING_MODE_CONCURRENT;
  const acquire = { device, swapchain, pImageIndex: 0 };
  return [
    create('presentMode-02839', { minImageCount: 1 }),
    create('imageFormat-01273', { imageFormat: vk.VK_FORMAT_R32G32B32A32_SFLOAT }),
    create('pNext-07781', { imageExtent: { width: 65, height: 48 } }),
    create('imageArrayLayers-01275', { imageArrayLayers: 2 }),
    create('imageSharingMode-01277', { imageSharingMode, queueFamilyIndexCount: 2 }),
    create('imageSharingMode-01278', { imageSharingMode, pQueueFamilyIndices: [0] }),
    create('preTransform-01279', { preTransform: vk.VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR }),
    create('compositeAlpha-01280', {
      compositeAlpha: vk.VK_COMPOSITE_ALPHA_POST_MULTIPLIED_BIT_KHR,
    }),
    [
      'VUID-vkGetPhysicalDeviceSurfaceSupportKHR-queueFamilyIndex-01269',
      'vkGetPhysicalDeviceSurfaceSupportKHR',
      { physicalDevice, queueFamilyIndex: 9, surface, pSupported: false },
    ],
    ['VUID-vkAcquireNextImageKHR-semaphore-01780', 'vkAcquireNextImageKHR', acquire],
    [
      'VUID-vkAcquireNextImageKHR-fence-01287',
      'vkAcquireNextImageKHR',
      { ...acquire, fence: signaled },
    ],
    [
      'VUID-VkPresentInfoKHR-pImageIndices-01430',
      'vkQueuePresentKHR',
      { queue, pPresentInfo: { pSwapchains: [swapchain], pImageIndices: [0] } },
    ],
    ['VUID-vkDestroySurfaceKHR-surface-01266', 'vkDestroySurfaceKHR', { instance, surface: used }],
  ];
}
