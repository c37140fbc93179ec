import {
  findInChain,
  VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT_BIT_KHR,
  VkFormat,
  VkImageFormatListCreateInfo,
  VkSwapchainCreateInfoKHR,
} from '../../../generated/index.js';
import { wordList } from '../../../runtime/validation/wording.js';
import { nameOf } from '../../wording.js';
import { areIncompatibleFormats } from '../format-classes.js';
import { structRules } from '../rule.js';

const MUTABLE = 'VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT_BIT_KHR';
const LIST = VkImageFormatListCreateInfo.name;

function isMutable({ flags }: VkSwapchainCreateInfoKHR): boolean {
  return (flags & VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT_BIT_KHR) !== 0;
}

function viewFormats(info: VkSwapchainCreateInfoKHR): VkFormat[] {
  return findInChain(info, VkImageFormatListCreateInfo)?.pViewFormats ?? [];
}

function formatList(formats: readonly VkFormat[]): string {
  const names = formats.map((format) => nameOf(VkFormat, format));
  return wordList(names, 'and') || 'no format';
}

export const swapchainMutableFormat = structRules(VkSwapchainCreateInfoKHR, {
  'flags-03168': (info) =>
    isMutable(info) &&
    !viewFormats(info).includes(info.imageFormat) &&
    `${MUTABLE} needs a ${LIST} that has ${formatList([info.imageFormat])}, and the chain lists ${formatList(viewFormats(info))}`,

  'pNext-04099'(info) {
    const unfit = viewFormats(info).filter((view) =>
      areIncompatibleFormats(info.imageFormat, view),
    );
    return (
      unfit.length > 0 &&
      `its ${LIST} has ${formatList(unfit)}, and may have only formats compatible with ${formatList([info.imageFormat])}`
    );
  },

  'flags-04100': (info) =>
    !isMutable(info) &&
    viewFormats(info).length > 1 &&
    `it lacks ${MUTABLE}, so the ${LIST} may have one format, and it has ${viewFormats(info).length}`,
});
