import {
  VkSurfaceCounterFlagBitsEXT,
  VkSwapchainCounterCreateInfoEXT,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { structRules } from '../../rule.js';
import { unsupportedBits } from '../surface/conditions.js';

export const requires: Requires = ['VK_EXT_display_control'];

export default structRules(VkSwapchainCounterCreateInfoEXT, {
  'surfaceCounters-01244': ({ surfaceCounters }, { surface }) =>
    unsupportedBits(
      'surfaceCounters',
      VkSurfaceCounterFlagBitsEXT,
      surfaceCounters,
      surface?.supportedSurfaceCounters,
    ),
});
