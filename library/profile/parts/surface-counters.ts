import { VkSurfaceCounterFlagBitsEXT } from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import type { ProfilePart } from '../part.js';

export const requires: Requires = ['VK_EXT_display_surface_counter'];

export default {
  query({ vki, gpu, surface, isEnabled }) {
    if (!isEnabled('VK_EXT_display_surface_counter')) return {};
    const { supportedSurfaceCounters } = vki.vkGetPhysicalDeviceSurfaceCapabilities2EXT(
      gpu,
      surface,
    );
    return { supportedSurfaceCounters };
  },
  names: { supportedSurfaceCounters: VkSurfaceCounterFlagBitsEXT },
} satisfies ProfilePart;
