import {
  VkFrameBoundaryEXT,
  VkFrameBoundaryTensorsARM,
  VkPresentInfoKHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { faultsOf } from '../fault.js';

export const requires: Requires = ['VkFrameBoundaryEXT', 'VkFrameBoundaryTensorsARM'];

export default faultsOf('VUID-VkPresentInfoKHR', {
  'pNext-09759'({ check, pick }) {
    const tensors = { sType: VkFrameBoundaryTensorsARM.sType, pTensors: [1n] };
    const boundary = { sType: VkFrameBoundaryEXT.sType };
    const pNext = pick([tensors, boundary], [tensors]);
    check(VkPresentInfoKHR, { pSwapchains: [1n], pImageIndices: [0], pNext });
  },
});
