import type { Requires } from '../../../common/names.js';
import { hexText, wordList } from '../../../common/wording.js';
import { askGpu } from '../../ask.js';
import type { LayerCall } from '../../call.js';
import { combine, commandRules, type Verdict } from '../../rule.js';
import { askSupport } from './ask-surface.js';
import { queriedSurface } from './surfaces.js';

export const requires: Requires = ['VK_KHR_surface'];

const SURFACELESS = 'VK_GOOGLE_surfaceless_query';

export function isSurfacelessKnownOff(call: LayerCall | undefined): boolean {
  return call?.ancestor('VkInstance')?.extensions.has(SURFACELESS) === false;
}

export function checkSurfaceIsGiven(_: unknown, call: LayerCall): Verdict {
  if (queriedSurface(call) !== 0n || !isSurfacelessKnownOff(call)) return false;
  return `surface is VK_NULL_HANDLE, which needs ${SURFACELESS}, but the instance was created without it`;
}

export function checkSurfaceIsSupported(_: unknown, call: LayerCall): Verdict {
  const surface = queriedSurface(call);
  return (
    askSupport(call, surface) === false &&
    `no queue family of this physical device can present to the surface ${hexText(surface)}`
  );
}

const optionalSurface = {
  'surface-06524': checkSurfaceIsGiven,
  'surface-06525': checkSurfaceIsSupported,
};

function swapchainsOf(surface: bigint, { objects }: LayerCall): bigint[] {
  const gpus = objects.get('VkSurfaceKHR', surface)?.parent?.childrenOfType('VkPhysicalDevice');
  const isForSurface = (info?: { surface: bigint }) => info?.surface === surface;
  return (gpus ?? [])
    .flatMap((gpu) => gpu.childrenOfType('VkDevice'))
    .flatMap((device) => device.childrenOfType('VkSwapchainKHR'))
    .filter(({ createInfo }) => isForSurface(createInfo))
    .map(({ handle }) => handle);
}

export default combine(
  commandRules('vkGetPhysicalDeviceSurfaceSupportKHR', {
    'queueFamilyIndex-01269'({ queueFamilyIndex: index }, call) {
      const families = askGpu(call, (vki, gpu) =>
        vki.vkGetPhysicalDeviceQueueFamilyProperties(gpu),
      );
      return (
        families &&
        index >= families.length &&
        `queueFamilyIndex is ${index}, but must be less than the number of queue families, ${families.length}`
      );
    },
  }),
  commandRules('vkGetPhysicalDeviceSurfaceCapabilitiesKHR', {
    'surface-06211': checkSurfaceIsSupported,
  }),
  commandRules('vkGetPhysicalDeviceSurfaceFormatsKHR', optionalSurface),
  commandRules('vkGetPhysicalDeviceSurfacePresentModesKHR', optionalSurface),

  commandRules('vkDestroySurfaceKHR', {
    'surface-01266'({ surface }, call) {
      const swapchains = swapchainsOf(surface, call).map(hexText);
      return (
        swapchains.length > 0 &&
        `surface is still used by ${wordList(swapchains, 'and')}. Destroy each of its swapchains first, retired ones too`
      );
    },

    'surface-01267': ({ surface, pAllocator }, call) =>
      !pAllocator &&
      call.objects.get('VkSurfaceKHR', surface)?.hasAllocator && {
        path: 'pAllocator',
        message:
          'pAllocator is null, but must match the callbacks that the surface was created with',
      },

    'surface-01268': ({ surface, pAllocator }, call) =>
      pAllocator !== null &&
      call.objects.get('VkSurfaceKHR', surface)?.hasAllocator === false && {
        path: 'pAllocator',
        message: 'pAllocator has callbacks, but must be null as the surface was created with none',
      },
  }),
);
