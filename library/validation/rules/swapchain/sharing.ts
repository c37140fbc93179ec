import {
  VK_SHARING_MODE_CONCURRENT,
  VkSwapchainCreateInfoKHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { structRules } from '../../rule.js';
import { repeated } from '../surface/conditions.js';

export const requires: Requires = ['VkSwapchainCreateInfoKHR'];

export default structRules(VkSwapchainCreateInfoKHR, {
  'imageSharingMode-01277': ({ imageSharingMode, queueFamilyIndexCount, pQueueFamilyIndices }) =>
    imageSharingMode === VK_SHARING_MODE_CONCURRENT &&
    pQueueFamilyIndices.length < queueFamilyIndexCount && {
      path: 'pQueueFamilyIndices',
      message: `pQueueFamilyIndices has ${pQueueFamilyIndices.length} indices, but queueFamilyIndexCount is ${queueFamilyIndexCount}`,
    },

  'imageSharingMode-01278': ({ imageSharingMode, queueFamilyIndexCount }) =>
    imageSharingMode === VK_SHARING_MODE_CONCURRENT &&
    queueFamilyIndexCount < 2 && {
      path: 'queueFamilyIndexCount',
      message: `queueFamilyIndexCount is ${queueFamilyIndexCount}, but VK_SHARING_MODE_CONCURRENT takes at least 2 queue families`,
    },

  'imageSharingMode-01428'({ imageSharingMode, pQueueFamilyIndices }, { surface }) {
    if (imageSharingMode !== VK_SHARING_MODE_CONCURRENT) return false;
    const count = surface?.queueFamilySupport?.length ?? Infinity;
    return [
      ...repeated(pQueueFamilyIndices).map(
        (index) => `pQueueFamilyIndices has ${index} more than once`,
      ),
      ...pQueueFamilyIndices
        .filter((index) => index >= count)
        .map(
          (index) =>
            `pQueueFamilyIndices has ${index}, but each must be less than the number of queue families, ${count}`,
        ),
    ].map((message) => ({ path: 'pQueueFamilyIndices', message }));
  },
});
