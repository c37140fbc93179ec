import {
  findInChain,
  VkFrameBoundaryEXT,
  VkFrameBoundaryTensorsARM,
  VkPresentInfoKHR,
} from '../../../generated/index.js';
import { structRules } from '../rule.js';

export const tensors = structRules(VkPresentInfoKHR, {
  'pNext-09759': (info) =>
    findInChain(info, VkFrameBoundaryTensorsARM) &&
    !findInChain(info, VkFrameBoundaryEXT) &&
    `it has a ${VkFrameBoundaryTensorsARM.name}, which needs a ${VkFrameBoundaryEXT.name} beside it`,
});
