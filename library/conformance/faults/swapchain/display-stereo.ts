import {
  VK_DISPLAY_SURFACE_STEREO_TYPE_NONE_NV,
  VK_DISPLAY_SURFACE_STEREO_TYPE_ONBOARD_DIN_NV,
  VkDisplaySurfaceStereoCreateInfoNV,
  type VkDisplaySurfaceStereoTypeNV,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { faultsOf } from '../fault.js';
import { presentToDisplay } from './displays.js';

export const requires: Requires = ['VK_KHR_display', 'VK_NV_display_stereo'];

export default faultsOf('VUID-vkQueuePresentKHR', {
  'pSwapchains-10285'({ open, pick }) {
    const instanceExtensions = ['VK_KHR_get_display_properties2', 'VK_NV_display_stereo'];
    const stereoType = pick<VkDisplaySurfaceStereoTypeNV>(
      VK_DISPLAY_SURFACE_STEREO_TYPE_NONE_NV,
      VK_DISPLAY_SURFACE_STEREO_TYPE_ONBOARD_DIN_NV,
    );
    const pNext = [{ sType: VkDisplaySurfaceStereoCreateInfoNV.sType, stereoType }];
    presentToDisplay(open({ instanceExtensions }), { pNext });
  },
});
