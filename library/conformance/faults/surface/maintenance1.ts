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
import type { Requires } from '../../../common/names.js';
import type { PresentScaling, SurfaceProfile } from '../../../profile/surface-profile.js';
import { faultsOf, type FaultProgram } from '../fault.js';
import { square } from '../test-program.js';
import { onNullSurface, type Query } from './programs.js';

export const requires: Requires = ['VK_EXT_surface_maintenance1', 'VK_GOOGLE_surfaceless_query'];

type Outputs = VkSurfaceCapabilities2KHRInit['pNext'];

const COMPATIBILITY: Outputs = [{ sType: VkSurfacePresentModeCompatibilityEXT.sType }];
const SCALING: Outputs = [{ sType: VkSurfacePresentScalingCapabilitiesEXT.sType }];

const VALID_SCALING: PresentScaling = {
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
      { presentMode: FIFO, compatibleModes, scaling: { ...VALID_SCALING, ...fifo } },
      { presentMode: MAILBOX, compatibleModes, scaling: { ...VALID_SCALING, ...mailbox } },
    ],
  };
}

function queryInMode(presentMode: VkPresentModeKHR | undefined, outputs: Outputs): Query {
  const pNext =
    presentMode === undefined ? [] : [{ sType: VkSurfacePresentModeEXT.sType, presentMode }];
  return ({ vki, gpu }, surface) =>
    vki.vkGetPhysicalDeviceSurfaceCapabilities2KHR(gpu, { surface, pNext }, { pNext: outputs });
}

function inMode(wrong: VkPresentModeKHR | undefined, outputs: Outputs): FaultProgram {
  return ({ open, pick }) => {
    const program = open();
    queryInMode(pick(FIFO, wrong), outputs)(program, program.surface);
  };
}

function reporting(wrong: SurfaceProfile): FaultProgram {
  return ({ open, pick }) => {
    const program = open({ surface: pick(scalingSurface(), wrong) });
    queryInMode(FIFO, SCALING)(program, program.surface);
  };
}

const NO_SUCH_BIT = 1 << 30;

/** The layer lets a driver return bits that it does not know, so these go to `validate`. */
function validating(wrong: object): FaultProgram {
  return ({ check, pick }) =>
    check(VkSurfacePresentScalingCapabilitiesEXT, { ...VALID_SCALING, ...pick({}, wrong) });
}

export default [
  ...faultsOf(`VUID-${VkSurfacePresentScalingCapabilitiesEXT.name}`, {
    'sType-sType': validating({ sType: VkSurfacePresentModeEXT.sType }),
    'supportedPresentScaling-parameter': validating({ supportedPresentScaling: NO_SUCH_BIT }),
    'supportedPresentGravityX-parameter': validating({ supportedPresentGravityX: NO_SUCH_BIT }),
    'supportedPresentGravityY-parameter': validating({ supportedPresentGravityY: NO_SUCH_BIT }),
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
