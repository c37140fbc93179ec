import {
  VK_SHARING_MODE_CONCURRENT,
  VK_SWAPCHAIN_CREATE_SPLIT_INSTANCE_BIND_REGIONS_BIT_KHR,
  VkSwapchainCreateInfoKHR,
} from '../../../../generated/index.js';
import { hexText } from '../../../../runtime/validation/wording.js';
import { repeated } from '../../conditions.js';
import { createInfoOf, objectOfCall } from '../../layer/objects.js';
import { swapchainState } from '../../layer/swapchains.js';
import { chainedMembers, combine, observe, structRules } from '../../rule.js';
import { IS_VULKAN_SC } from '../../vulkan-sc.js';

const sharing = structRules(VkSwapchainCreateInfoKHR, {
  'imageSharingMode-01277': ({ imageSharingMode, queueFamilyIndexCount, pQueueFamilyIndices }) =>
    imageSharingMode === VK_SHARING_MODE_CONCURRENT &&
    pQueueFamilyIndices.length < queueFamilyIndexCount && {
      path: 'pQueueFamilyIndices',
      message: `it has ${pQueueFamilyIndices.length} indices, and queueFamilyIndexCount is ${queueFamilyIndexCount}`,
    },

  'imageSharingMode-01278': ({ imageSharingMode, queueFamilyIndexCount }) =>
    imageSharingMode === VK_SHARING_MODE_CONCURRENT &&
    queueFamilyIndexCount < 2 && {
      path: 'queueFamilyIndexCount',
      message: `it is ${queueFamilyIndexCount}, and VK_SHARING_MODE_CONCURRENT takes at least 2 queue families`,
    },

  'imageSharingMode-01428'({ imageSharingMode, pQueueFamilyIndices }, { queueFamilySupport }) {
    if (imageSharingMode !== VK_SHARING_MODE_CONCURRENT) return false;
    const count = queueFamilySupport?.length ?? Infinity;
    return [
      ...repeated(pQueueFamilyIndices).map((index) => `it has ${index} more than once`),
      ...pQueueFamilyIndices
        .filter((index) => index >= count)
        .map(
          (index) =>
            `it has ${index}, and each must be less than the number of queue families, ${count}`,
        ),
    ].map((message) => ({ path: 'pQueueFamilyIndices', message }));
  },
});

const flags = structRules(VkSwapchainCreateInfoKHR, {
  'physicalDeviceCount-01429'(info, _, { call }) {
    if (!(info.flags & VK_SWAPCHAIN_CREATE_SPLIT_INSTANCE_BIND_REGIONS_BIT_KHR)) return false;
    const device = createInfoOf(objectOfCall(call, 'VkDevice'));
    if (!device) return false;
    const [count = 1] = chainedMembers<number>(device, 'physicalDeviceCount');
    const message =
      'VK_SWAPCHAIN_CREATE_SPLIT_INSTANCE_BIND_REGIONS_BIT_KHR needs a group of several physical devices, and the device has one';
    return count <= 1 && { path: 'flags', message };
  },
});

const noRetirement = structRules(VkSwapchainCreateInfoKHR, {
  'oldSwapchain-05073': ({ oldSwapchain }) =>
    oldSwapchain !== 0n &&
    `it is ${hexText(oldSwapchain)}, and Vulkan SC takes only VK_NULL_HANDLE`,
});

const retirement = combine(
  structRules(VkSwapchainCreateInfoKHR, {
    'oldSwapchain-01933'({ oldSwapchain, surface }, _, { call }) {
      const old = swapchainState(call, oldSwapchain);
      if (!old) return false;
      const found = `the swapchain ${hexText(oldSwapchain)}`;
      if (old.isRetired) return `${found} is retired: it has been an oldSwapchain before`;
      return (
        old.info.surface !== surface &&
        `${found} is for the surface ${hexText(old.info.surface)}, and the new one for ${hexText(surface)}`
      );
    },
  }),
  // The old swapchain is retired even if creation fails.
  observe<{ pCreateInfo?: VkSwapchainCreateInfoKHR; pCreateInfos?: VkSwapchainCreateInfoKHR[] }>(
    ['vkCreateSwapchainKHR', 'vkCreateSharedSwapchainsKHR'],
    ({ pCreateInfo, pCreateInfos = [] }, call) => {
      for (const { oldSwapchain } of pCreateInfo ? [pCreateInfo] : pCreateInfos) {
        const old = swapchainState(call, oldSwapchain);
        if (old) old.isRetired = true;
      }
    },
  ),
);

export const swapchainCreation = combine(sharing, flags, IS_VULKAN_SC ? noRetirement : retirement);
