import {
  VK_KHR_DISPLAY_EXTENSION_NAME,
  VK_SURFACE_COUNTER_VBLANK_BIT_EXT,
  VkSurfaceCapabilities2EXT,
} from '../../../generated/index.js';
import type { Verdict } from '../../../runtime/validation/rules.js';
import type { SurfaceProfile } from '../../profile.js';
import { callRules, combine, onStruct } from '../rule.js';
import { checkSurfaceIsSupported } from './VK_KHR_surface/calls.js';
import { capabilityRulesFor } from './VK_KHR_surface/capabilities.js';

const entity = VkSurfaceCapabilities2EXT.name;

/** The number was retired in 1.4.350, and the rule lives on as prose. */
const id = `VUID-${entity}-supportedSurfaceCounters-01246`;

function check({ platform, supportedSurfaceCounters = 0 }: SurfaceProfile): Verdict {
  if (!platform || platform === VK_KHR_DISPLAY_EXTENSION_NAME) return false;
  return (
    (supportedSurfaceCounters & VK_SURFACE_COUNTER_VBLANK_BIT_EXT) !== 0 &&
    `it has VK_SURFACE_COUNTER_VBLANK_BIT_EXT, which only a display surface may have, and this is one of ${platform}`
  );
}

export const displaySurfaceCounter = combine(
  capabilityRulesFor(VkSurfaceCapabilities2EXT),
  onStruct(VkSurfaceCapabilities2EXT, id, ({ supportedSurfaceCounters }, { platform }) =>
    check({ platform, supportedSurfaceCounters }),
  ),
  { profile: [{ id, entity, path: 'supportedSurfaceCounters', check }] },
  callRules('vkGetPhysicalDeviceSurfaceCapabilities2EXT', {
    'surface-06211': checkSurfaceIsSupported,
  }),
);
