import {
  findInChain,
  formatInfo,
  VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT_BIT_KHR,
  VkFormat,
  VkImageFormatListCreateInfo,
  VkSwapchainCreateInfoKHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { nameOf, wordList } from '../../../common/wording.js';
import { structRules } from '../../rule.js';

export const requires: Requires = [
  'VK_KHR_swapchain_mutable_format',
  'VkImageFormatListCreateInfo',
];

const MUTABLE = 'VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT_BIT_KHR';
const LIST = VkImageFormatListCreateInfo.name;

function isMutable({ flags }: VkSwapchainCreateInfoKHR): boolean {
  return (flags & VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT_BIT_KHR) !== 0;
}

function viewFormats(info: VkSwapchainCreateInfoKHR): VkFormat[] {
  return findInChain(info, VkImageFormatListCreateInfo)?.pViewFormats ?? [];
}

/** Nothing is certain of a format that this package does not know. */
export function areIncompatibleFormats(image: VkFormat, view: VkFormat): boolean {
  const [imageInfo, viewInfo] = [formatInfo(image), formatInfo(view)];
  return !!imageInfo && !!viewInfo && imageInfo.class !== viewInfo.class;
}

function formatList(formats: readonly VkFormat[]): string {
  const names = formats.map((format) => nameOf(VkFormat, format));
  return wordList(names, 'and') || 'no format';
}

export default structRules(VkSwapchainCreateInfoKHR, {
  'flags-03168': (info) =>
    isMutable(info) &&
    !viewFormats(info).includes(info.imageFormat) &&
    `${MUTABLE} needs a ${LIST} that has ${formatList([info.imageFormat])}, but the chain lists ${formatList(viewFormats(info))}`,

  'pNext-04099'(info) {
    const unfit = viewFormats(info).filter((view) =>
      areIncompatibleFormats(info.imageFormat, view),
    );
    return (
      unfit.length > 0 &&
      `the chained ${LIST} has ${formatList(unfit)}, but may have only formats compatible with ${formatList([info.imageFormat])}`
    );
  },

  'flags-04100': (info) =>
    !isMutable(info) &&
    viewFormats(info).length > 1 &&
    `flags lacks ${MUTABLE}, so the ${LIST} may have one format, but it has ${viewFormats(info).length}`,
});
