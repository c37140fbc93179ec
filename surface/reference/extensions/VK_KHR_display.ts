import {
  VK_DISPLAY_PLANE_ALPHA_OPAQUE_BIT_KHR,
  VK_ERROR_INITIALIZATION_FAILED,
  VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
  type VkDisplayKHR,
  type VkPhysicalDevice,
} from '../../../generated/index.js';
import { sameExtent } from '../../extents.js';
import type { Behaviour, Call } from '../model.js';
import { openWindow } from '../surfaces.js';
import { SimulatedWindow } from '../window.js';

const MILLIHERTZ = 60_000;

function displayOf(call: Call, gpu: VkPhysicalDevice): VkDisplayKHR {
  return (call.get('VkPhysicalDevice', gpu).display ??= call.create('VkDisplayKHR', {}));
}

function resolutionOf({ model }: Call) {
  return new SimulatedWindow(model.profile).extent;
}

/** One display with one plane and one mode, which is the size of the profile's window. */
export const display: Behaviour = {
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
    vkGetDisplayModePropertiesKHR({ display }, call) {
      const state = call.get('VkDisplayKHR', display);
      const displayMode = (state.mode ??= call.create('VkDisplayModeKHR', undefined));
      const parameters = { visibleRegion: resolutionOf(call), refreshRate: MILLIHERTZ };
      return { pProperties: [{ displayMode, parameters }] };
    },
    vkCreateDisplayModeKHR({ pCreateInfo: { parameters } }, call) {
      const { visibleRegion, refreshRate } = parameters;
      if (refreshRate !== MILLIHERTZ || !sameExtent(visibleRegion, resolutionOf(call))) {
        call.fail(VK_ERROR_INITIALIZATION_FAILED);
      }
      return { pMode: call.create('VkDisplayModeKHR', undefined) };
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
    return vki.vkCreateDisplayPlaneSurfaceKHR(instance, {
      displayMode: mode?.displayMode ?? 0n,
      transform: VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
      alphaMode: VK_DISPLAY_PLANE_ALPHA_OPAQUE_BIT_KHR,
      imageExtent: mode?.parameters.visibleRegion,
    });
  },
};
