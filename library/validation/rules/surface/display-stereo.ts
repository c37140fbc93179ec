import {
  findInChain,
  VK_DISPLAY_SURFACE_STEREO_TYPE_HDMI_3D_NV,
  VkDisplayModeStereoPropertiesNV,
  VkDisplaySurfaceCreateInfoKHR,
  VkDisplaySurfaceStereoCreateInfoNV,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { structRules } from '../../rule.js';
import { askAboutMode } from './display-modes.js';

export const requires: Requires = [
  'VK_KHR_display',
  'VK_KHR_get_display_properties2',
  'VK_NV_display_stereo',
];

export default structRules(VkDisplaySurfaceCreateInfoKHR, {
  'pNext-10284'(info, { call }) {
    const stereo = findInChain(info, VkDisplaySurfaceStereoCreateInfoNV);
    const enabled = call?.ancestor('VkInstance')?.extensions;
    const canAsk =
      enabled?.has('VK_NV_display_stereo') && enabled.has('VK_KHR_get_display_properties2');
    if (stereo?.stereoType !== VK_DISPLAY_SURFACE_STEREO_TYPE_HDMI_3D_NV || !canAsk) return false;

    const pNext = [{ sType: VkDisplayModeStereoPropertiesNV.sType }];
    // A mode that the program created is not listed.
    const mode = askAboutMode(call, info.displayMode, (vki, gpu, display) =>
      vki.vkGetDisplayModeProperties2KHR(gpu, display, { pNext }),
    )?.find(({ displayModeProperties }) => displayModeProperties.displayMode === info.displayMode);
    return (
      mode !== undefined &&
      findInChain(mode, VkDisplayModeStereoPropertiesNV)?.hdmi3DSupported === false &&
      'pNext asks for VK_DISPLAY_SURFACE_STEREO_TYPE_HDMI_3D_NV, but hdmi3DSupported is false for displayMode'
    );
  },
});
