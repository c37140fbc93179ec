import {
  VkFrameBoundaryEXT,
  VkFrameBoundaryTensorsARM,
  VkPresentInfoKHR,
} from '../../../../generated/index.js';
import { faultsOf } from '../fault.js';

export const tensorFaults = faultsOf('VUID-VkPresentInfoKHR', {
  'pNext-09759'({ check, pick }) {
    const tensors = { sType: VkFrameBoundaryTensorsARM.sType, pTensors: [1n] };
    const boundary = { sType: VkFrameBoundaryEXT.sType };
    const pNext = pick([tensors, boundary], [tensors]);
    check(VkPresentInfoKHR, { pSwapchains: [1n], pImageIndices: [0], pNext });
  },
});
