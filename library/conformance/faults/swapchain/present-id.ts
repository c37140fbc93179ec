import {
  VkPhysicalDevicePresentIdFeaturesKHR as Features,
  VkPresentIdKHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { faultsOf } from '../fault.js';

export const requires: Requires = ['VK_KHR_present_id'];

export default faultsOf('VUID-VkPresentInfoKHR', {
  'pNext-06235'({ open, pick }) {
    const feature = { sType: Features.sType, presentId: pick(true, false) };
    const program = open({ device: { features: [feature] } });
    const pNext = [{ sType: VkPresentIdKHR.sType, pPresentIds: [1n] }];
    program.present([program.swapchain()], { pNext });
  },
});
