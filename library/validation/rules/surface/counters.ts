import {
  VK_KHR_DISPLAY_EXTENSION_NAME,
  VK_SURFACE_COUNTER_VBLANK_BIT_EXT,
  VkSurfaceCapabilities2EXT,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import type { SurfaceProfile } from '../../../profile/surface-profile.js';
import { combine, commandRules, structRule, type Verdict } from '../../rule.js';
import { capabilityRulesFor } from './capabilities.js';
import { checkSurfaceIsSupported } from './queries.js';
import { profileRules } from './surfaces.js';

export const requires: Requires = [
  'VK_EXT_display_surface_counter',
  'VK_SURFACE_COUNTER_VBLANK_BIT_EXT',
];

const entity = VkSurfaceCapabilities2EXT.name;

/** The number was retired in 1.4.350, and the rule lives on as prose. */
const id = `VUID-${entity}-supportedSurfaceCounters-01246`;

function check({ platform, supportedSurfaceCounters = 0 }: SurfaceProfile): Verdict {
  if (!platform || platform === VK_KHR_DISPLAY_EXTENSION_NAME) return false;
  return (
    (supportedSurfaceCounters & VK_SURFACE_COUNTER_VBLANK_BIT_EXT) !== 0 &&
    `supportedSurfaceCounters has VK_SURFACE_COUNTER_VBLANK_BIT_EXT, which only a display surface may have, but this is one of ${platform}`
  );
}

export default combine(
  capabilityRulesFor(VkSurfaceCapabilities2EXT),
  structRule(VkSurfaceCapabilities2EXT, {
    id,
    check: ({ supportedSurfaceCounters }, { surface }) =>
      check({ platform: surface?.platform, supportedSurfaceCounters }),
  }),
  profileRules({ id, entity, path: 'supportedSurfaceCounters', check }),
  commandRules('vkGetPhysicalDeviceSurfaceCapabilities2EXT', {
    'surface-06211': checkSurfaceIsSupported,
  }),
);
