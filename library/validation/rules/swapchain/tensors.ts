import {
  findInChain,
  VkFrameBoundaryEXT,
  VkFrameBoundaryTensorsARM,
  VkPresentInfoKHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { structRules } from '../../rule.js';

export const requires: Requires = [
  'VK_KHR_swapchain',
  'VkFrameBoundaryEXT',
  'VkFrameBoundaryTensorsARM',
];

export default structRules(VkPresentInfoKHR, {
  'pNext-09759': (info) =>
    findInChain(info, VkFrameBoundaryTensorsARM) &&
    !findInChain(info, VkFrameBoundaryEXT) &&
    `pNext has a ${VkFrameBoundaryTensorsARM.name}, which needs a ${VkFrameBoundaryEXT.name} beside it`,
});
