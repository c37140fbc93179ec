import { VK_GOOGLE_SURFACELESS_QUERY_EXTENSION_NAME } from '../../../../generated/index.js';
import { faultsOf, type Program } from '../fault.js';
import { queryCapabilities2 } from './VK_KHR_get_surface_capabilities2.js';

function withRealCount(member: 'minImageCount' | 'maxImageCount'): Program {
  return ({ open, pick }) => {
    const scene = open({
      instanceExtensions: [VK_GOOGLE_SURFACELESS_QUERY_EXTENSION_NAME],
      tamper: {
        vkGetPhysicalDeviceSurfaceCapabilities2KHR: ({ pSurfaceCapabilities: honest }) => ({
          pSurfaceCapabilities: {
            surfaceCapabilities: { ...honest?.surfaceCapabilities, ...pick({}, { [member]: 2 }) },
          },
        }),
      },
    });
    queryCapabilities2()(scene, 0n);
  };
}

export const surfacelessFaults = faultsOf('GUARANTEE-VkSurfaceCapabilitiesKHR', {
  minImageCount: withRealCount('minImageCount'),
  maxImageCount: withRealCount('maxImageCount'),
});
