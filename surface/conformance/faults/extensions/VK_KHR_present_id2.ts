import {
  VK_KHR_PRESENT_ID_2_EXTENSION_NAME,
  VkPhysicalDevicePresentId2FeaturesKHR as Features,
  VkPresentId2KHR,
  VkSurfaceCapabilitiesPresentId2KHR as Capabilities,
} from '../../../../generated/index.js';
import { faultsOf, type Trial } from '../fault.js';
import { alsoReporting } from './VK_KHR_get_surface_capabilities2.js';

function presentWithId({ open }: Trial, presentId2: boolean, presentId2Supported: boolean): void {
  const scene = open({
    device: {
      extensions: [VK_KHR_PRESENT_ID_2_EXTENSION_NAME],
      features: [{ sType: Features.sType, presentId2 }],
    },
    tamper: alsoReporting({ sType: Capabilities.sType, presentId2Supported }),
  });
  const pNext = [{ sType: VkPresentId2KHR.sType, pPresentIds: [1n] }];
  scene.present([scene.swapchain()], { pNext });
}

export const presentId2Faults = faultsOf('VUID-VkPresentInfoKHR', {
  'pNext-10821': (trial) => presentWithId(trial, trial.pick(true, false), true),
  'presentId2Supported-10822': (trial) => presentWithId(trial, true, trial.pick(true, false)),
});
