import {
  VK_KHR_PRESENT_ID_2_EXTENSION_NAME,
  VkPhysicalDevicePresentId2FeaturesKHR as Features,
  VkPresentId2KHR,
  VkSurfaceCapabilitiesPresentId2KHR as Capabilities,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { faultsOf, type FaultContext } from '../fault.js';
import { alsoReporting } from '../surface/capabilities2.js';

export const requires: Requires = ['VK_KHR_present_id2'];

function presentWithId(
  { open }: FaultContext,
  presentId2: boolean,
  presentId2Supported: boolean,
): void {
  const program = open({
    device: {
      extensions: [VK_KHR_PRESENT_ID_2_EXTENSION_NAME],
      features: [{ sType: Features.sType, presentId2 }],
    },
    tamper: alsoReporting({ sType: Capabilities.sType, presentId2Supported }),
  });
  const pNext = [{ sType: VkPresentId2KHR.sType, pPresentIds: [1n] }];
  program.present([program.swapchain()], { pNext });
}

export default faultsOf('VUID-VkPresentInfoKHR', {
  'pNext-10821': (context) => presentWithId(context, context.pick(true, false), true),
  'presentId2Supported-10822': (context) => presentWithId(context, true, context.pick(true, false)),
});
