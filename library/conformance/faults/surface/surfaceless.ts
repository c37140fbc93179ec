import { VK_GOOGLE_SURFACELESS_QUERY_EXTENSION_NAME } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { faultsOf, type FaultProgram } from '../fault.js';
import { queryCapabilities2 } from './capabilities2.js';

export const requires: Requires = ['VK_GOOGLE_surfaceless_query'];

function withRealCount(member: 'minImageCount' | 'maxImageCount'): FaultProgram {
  return ({ open, pick }) => {
    const program = open({
      instanceExtensions: [VK_GOOGLE_SURFACELESS_QUERY_EXTENSION_NAME],
      tamper: {
        vkGetPhysicalDeviceSurfaceCapabilities2KHR: ({ pSurfaceCapabilities: answer }) => ({
          pSurfaceCapabilities: {
            surfaceCapabilities: { ...answer?.surfaceCapabilities, ...pick({}, { [member]: 2 }) },
          },
        }),
      },
    });
    queryCapabilities2()(program, 0n);
  };
}

export default faultsOf('GUARANTEE-VkSurfaceCapabilitiesKHR', {
  minImageCount: withRealCount('minImageCount'),
  maxImageCount: withRealCount('maxImageCount'),
});
