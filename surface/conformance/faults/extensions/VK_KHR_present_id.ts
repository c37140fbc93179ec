import {
  VkPhysicalDevicePresentIdFeaturesKHR as Features,
  VkPresentIdKHR,
} from '../../../../generated/index.js';
import { faultsOf } from '../fault.js';

export const presentIdFaults = faultsOf('VUID-VkPresentInfoKHR', {
  'pNext-06235'({ open, pick }) {
    const feature = { sType: Features.sType, presentId: pick(true, false) };
    const scene = open({ device: { features: [feature] } });
    const pNext = [{ sType: VkPresentIdKHR.sType, pPresentIds: [1n] }];
    scene.present([scene.swapchain()], { pNext });
  },
});
