import {
  VK_GOOGLE_SURFACELESS_QUERY_EXTENSION_NAME as SURFACELESS,
  VK_PRESENT_GRAVITY_MAX_BIT_EXT,
  VK_PRESENT_GRAVITY_MIN_BIT_EXT,
  VK_PRESENT_MODE_FIFO_KHR as FIFO,
  VK_PRESENT_MODE_FIFO_RELAXED_KHR,
  VK_PRESENT_MODE_MAILBOX_KHR as MAILBOX,
  VK_PRESENT_SCALING_ONE_TO_ONE_BIT_EXT,
  VK_PRESENT_SCALING_STRETCH_BIT_EXT,
  VkSurfacePresentModeCompatibilityEXT,
  VkSurfacePresentModeEXT,
  VkSurfacePresentScalingCapabilitiesEXT,
  type VkPresentModeKHR,
  type VkSurfaceCapabilities2KHRInit,
} from '../../../../generated/index.js';
import type { PresentScaling, SurfaceProfile } from '../../../profile.js';
import { faultsOf, type Program } from '../fault.js';
import { onNullSurface, type Query } from '../queries.js';
import { square } from '../scene.js';

type Outputs = VkSurfaceCapabilities2KHRInit['pNext'];

const COMPATIBILITY: Outputs = [{ sType: VkSurfacePresentModeCompatibilityEXT.sType }];
const SCALING: Outputs = [{ sType: VkSurfacePresentScalingCapabilitiesEXT.sType }];

const SOUND_SCALING: PresentScaling = {
  supportedPresentScaling: VK_PRESENT_SCALING_STRETCH_BIT_EXT,
  supportedPresentGravityX: VK_PRESENT_GRAVITY_MIN_BIT_EXT,
  supportedPresentGravityY: VK_PRESENT_GRAVITY_MIN_BIT_EXT,
  minScaledImageExtent: square(8),
  maxScaledImageExtent: square(2048),
};

/** A surface on which FIFO and MAILBOX are compatible, and scale alike but for the changes. */
export function scalingSurface(fifo: PresentScaling = {}, mailbox = fifo): SurfaceProfile {
  const compatibleModes = [FIFO, MAILBOX];
  return {
    presentModeDetails: [
      { presentMode: FIFO, compatibleModes, scaling: { ...SOUND_SCALING, ...fifo } },
      { presentMode: MAILBOX, compatibleModes, scaling: { ...SOUND_SCALING, ...mailbox } },
    ],
  };
}

function queryInMode(presentMode: VkPresentModeKHR | undefined, outputs: Outputs): Query {
  const pNext =
    presentMode === undefined ? [] : [{ sType: VkSurfacePresentModeEXT.sType, presentMode }];
  return ({ vki, gpu }, surface) =>
    vki.vkGetPhysicalDeviceSurfaceCapabilities2KHR(gpu, { surface, pNext }, { pNext: outputs });
}

function inMode(wrong: VkPresentModeKHR | undefined, outputs: Outputs): Program {
  return ({ open, pick }) => {
    const scene = open();
    queryInMode(pick(FIFO, wrong), outputs)(scene, scene.surface);
  };
}

function reporting(wrong: SurfaceProfile): Program {
  return ({ open, pick }) => {
    const scene = open({ surface: pick(scalingSurface(), wrong) });
    queryInMode(FIFO, SCALING)(scene, scene.surface);
  };
}

const NO_SUCH_BIT = 1 << 30;

/** The layer lets a driver return bits that it does not know, so these go to `validate`. */
function holding(wrong: object): Program {
  return ({ check, pick }) =>
    check(VkSurfacePresentScalingCapabilitiesEXT, { ...SOUND_SCALING, ...pick({}, wrong) });
}

export const surfaceMaintenanceFaults = [
  ...faultsOf(`VUID-${VkSurfacePresentScalingCapabilitiesEXT.name}`, {
    'sType-sType': holding({ sType: VkSurfacePresentModeEXT.sType }),
    'supportedPresentScaling-parameter': holding({ supportedPresentScaling: NO_SUCH_BIT }),
    'supportedPresentGravityX-parameter': holding({ supportedPresentGravityX: NO_SUCH_BIT }),
    'supportedPresentGravityY-parameter': holding({ supportedPresentGravityY: NO_SUCH_BIT }),
  }),
  ...faultsOf('VUID-vkGetPhysicalDeviceSurfaceCapabilities2KHR', {
    'pNext-07776': inMode(undefined, COMPATIBILITY),
    'pNext-07777': inMode(undefined, SCALING),
    'pNext-07778': onNullSurface(queryInMode(FIFO, COMPATIBILITY), [SURFACELESS]),
    'pNext-07779': onNullSurface(queryInMode(FIFO, SCALING), [SURFACELESS]),
  }),
  ...faultsOf(`VUID-${VkSurfacePresentModeEXT.name}`, {
    'presentMode-07780': inMode(VK_PRESENT_MODE_FIFO_RELAXED_KHR, []),
  }),
  ...faultsOf(`GUARANTEE-${VkSurfacePresentScalingCapabilitiesEXT.name}`, {
    supportedPresentScaling: reporting(
      scalingSurface({}, { supportedPresentScaling: VK_PRESENT_SCALING_ONE_TO_ONE_BIT_EXT }),
    ),
    supportedPresentGravityX: reporting(
      scalingSurface({}, { supportedPresentGravityX: VK_PRESENT_GRAVITY_MAX_BIT_EXT }),
    ),
    supportedPresentGravityY: reporting(scalingSurface({}, { supportedPresentGravityY: 0 })),
    minScaledImageExtent: reporting(scalingSurface({ minScaledImageExtent: square(17) })),
    maxScaledImageExtent: reporting(scalingSurface({ maxScaledImageExtent: square(1023) })),
  }),
];
