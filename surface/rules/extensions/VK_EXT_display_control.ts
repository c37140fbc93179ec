import {
  VkSurfaceCounterFlagBitsEXT,
  VkSwapchainCounterCreateInfoEXT,
} from '../../../generated/index.js';
import { unsupportedBits } from '../conditions.js';
import { structRules } from '../rule.js';

export const displayControl = structRules(VkSwapchainCounterCreateInfoEXT, {
  'surfaceCounters-01244': ({ surfaceCounters }, { supportedSurfaceCounters }) =>
    unsupportedBits(VkSurfaceCounterFlagBitsEXT, surfaceCounters, supportedSurfaceCounters),
});
