import { VkDisplayModeStereoPropertiesNV } from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import { deviceModule } from '../module.js';
import { builtInMode } from './display.js';

export const requires: Requires = [
  'VK_KHR_display',
  'VK_KHR_get_display_properties2',
  'VK_NV_display_stereo',
];

/** Only a faulty device has this, to say that its mode has no HDMI 3D. */
export default deviceModule({
  extensions: ['VK_KHR_get_display_properties2', 'VK_NV_display_stereo'],
  isOffered: () => false,
  commands: {
    vkGetDisplayModeProperties2KHR: ({ display }, call) => ({
      pProperties: [
        {
          pNext: [{ sType: VkDisplayModeStereoPropertiesNV.sType, hdmi3DSupported: false }],
          displayModeProperties: builtInMode(call, display),
        },
      ],
    }),
  },
});
