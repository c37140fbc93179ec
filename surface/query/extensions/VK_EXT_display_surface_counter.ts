import { VK_EXT_DISPLAY_SURFACE_COUNTER_EXTENSION_NAME } from '../../../generated/index.js';
import type { ExtensionQuery } from '../index.js';

export const queryCounters: ExtensionQuery = ({ vki, gpu, surface, enabled }) => {
  if (!enabled.has(VK_EXT_DISPLAY_SURFACE_COUNTER_EXTENSION_NAME)) return {};
  const { supportedSurfaceCounters } = vki.vkGetPhysicalDeviceSurfaceCapabilities2EXT(gpu, surface);
  return { supportedSurfaceCounters };
};
