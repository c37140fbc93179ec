import {
  VK_DISPLAY_PLANE_ALPHA_OPAQUE_BIT_KHR,
  VK_ERROR_INITIALIZATION_FAILED,
  VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
  VkSurfaceTransformFlagBitsKHR,
  type VkDisplayKHR,
  type VkPhysicalDevice,
} from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import { sameExtent } from '../../profile/extents.js';
import type { ServedCall } from '../driver/served-call.js';
import { deviceModule } from '../module.js';
import { openWindow } from '../presentation/surfaces.js';
import { SimulatedWindow } from '../presentation/window.js';

export const requires: Requires = ['VK_KHR_display'];

const MILLIHERTZ = 60_000;

function displayOf(call: ServedCall, gpu: VkPhysicalDevice): VkDisplayKHR {
  const [display] = call.get('VkPhysicalDevice', gpu).childrenOfType('VkDisplayKHR');
  return (display ?? call.create('VkDisplayKHR')).handle;
}

function resolutionOf({ model }: ServedCall) {
  return new SimulatedWindow(model.profile).extent;
}

export function builtInMode(call: ServedCall, display: VkDisplayKHR) {
  const modes = call.get('VkDisplayKHR', display).childrenOfType('VkDisplayModeKHR');
  const builtIn = modes.find(({ createInfo }) => !createInfo);
  const displayMode = (builtIn ?? call.create('VkDisplayModeKHR')).handle;
  const parameters = { visibleRegion: resolutionOf(call), refreshRate: MILLIHERTZ };
  return { displayMode, parameters };
}

/** One display with one plane and one mode, which is the size of the profile's window. */
export default deviceModule({
  extensions: ['VK_KHR_display'],
  commands: {
    vkGetPhysicalDeviceDisplayPropertiesKHR: ({ physicalDevice }, call) => ({
      pProperties: [
        {
          display: displayOf(call, physicalDevice),
          displayName: 'vkts reference display',
          physicalResolution: resolutionOf(call),
          supportedTransforms: call.model.profile.capabilities.supportedTransforms,
        },
      ],
    }),
    vkGetPhysicalDeviceDisplayPlanePropertiesKHR: ({ physicalDevice }, call) => ({
      pProperties: [{ currentDisplay: displayOf(call, physicalDevice), currentStackIndex: 0 }],
    }),
    vkGetDisplayPlaneSupportedDisplaysKHR: ({ physicalDevice }, call) => ({
      pDisplays: [displayOf(call, physicalDevice)],
    }),
    vkGetDisplayModePropertiesKHR: ({ display }, call) => ({
      pProperties: [builtInMode(call, display)],
    }),
    vkCreateDisplayModeKHR({ pCreateInfo }, call) {
      const { visibleRegion, refreshRate } = pCreateInfo.parameters;
      if (refreshRate !== MILLIHERTZ || !sameExtent(visibleRegion, resolutionOf(call))) {
        call.fail(VK_ERROR_INITIALIZATION_FAILED);
      }
      return { pMode: call.create('VkDisplayModeKHR', pCreateInfo).handle };
    },
    vkGetDisplayPlaneCapabilitiesKHR(_, call) {
      const whole = resolutionOf(call);
      return {
        pCapabilities: {
          supportedAlpha: VK_DISPLAY_PLANE_ALPHA_OPAQUE_BIT_KHR,
          minSrcExtent: whole,
          maxSrcExtent: whole,
          minDstExtent: whole,
          maxDstExtent: whole,
        },
      };
    },
    vkCreateDisplayPlaneSurfaceKHR(args, call) {
      call.get('VkDisplayModeKHR', args.pCreateInfo.displayMode);
      return openWindow(args, call);
    },
  },

  createSurface(vki, instance, gpu) {
    const [first] = vki.vkGetPhysicalDeviceDisplayPropertiesKHR(gpu);
    const [mode] = vki.vkGetDisplayModePropertiesKHR(gpu, first?.display ?? 0n);
    const supported = first?.supportedTransforms ?? 0;
    const transform = Object.values(VkSurfaceTransformFlagBitsKHR).find((bit) => bit & supported);
    return vki.vkCreateDisplayPlaneSurfaceKHR(instance, {
      displayMode: mode?.displayMode ?? 0n,
      transform: transform ?? VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
      alphaMode: VK_DISPLAY_PLANE_ALPHA_OPAQUE_BIT_KHR,
      imageExtent: mode?.parameters.visibleRegion,
    });
  },
});
