import type { LayerCall, Verdict } from '../../../../runtime/validation/rules.js';
import { hexText, wordList } from '../../../../runtime/validation/wording.js';
import { askGpu, askSupport } from '../../layer/ask.js';
import { enabledExtensions, liveChildren, queriedSurface } from '../../layer/objects.js';
import { callRules, combine } from '../../rule.js';

const SURFACELESS = 'VK_GOOGLE_surfaceless_query';

export function isSurfacelessKnownOff(call: LayerCall | undefined): boolean {
  return enabledExtensions(call, 'VkInstance')?.includes(SURFACELESS) === false;
}

export function checkSurfaceIsGiven(_: unknown, call: LayerCall): Verdict {
  if (queriedSurface(call) !== 0n || !isSurfacelessKnownOff(call)) return false;
  return `the surface is VK_NULL_HANDLE, which needs ${SURFACELESS}, and the instance was created without it`;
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

interface Destruction {
  readonly surface: bigint;
  readonly pAllocator: object | null;
}

function wasCreatedWithCallbacks(surface: bigint, { layer }: LayerCall): boolean | undefined {
  const created = layer.object('VkSurfaceKHR', surface);
  return created && Boolean(created.args.pAllocator);
}

export const surfaceCalls = combine(
  callRules<{ queueFamilyIndex: number }>('vkGetPhysicalDeviceSurfaceSupportKHR', {
    'queueFamilyIndex-01269'({ queueFamilyIndex: index }, call) {
      const families = askGpu(call, (vki, gpu) =>
        vki.vkGetPhysicalDeviceQueueFamilyProperties(gpu),
      );
      return (
        families &&
        index >= families.length &&
        `it is ${index}, and must be less than the number of queue families, ${families.length}`
      );
    },
  }),
  callRules('vkGetPhysicalDeviceSurfaceCapabilitiesKHR', {
    'surface-06211': checkSurfaceIsSupported,
  }),
  callRules('vkGetPhysicalDeviceSurfaceFormatsKHR', optionalSurface),
  callRules('vkGetPhysicalDeviceSurfacePresentModesKHR', optionalSurface),

  callRules<Destruction>('vkDestroySurfaceKHR', {
    'surface-01266'({ surface }, { layer }) {
      const swapchains = liveChildren(
        layer.object('VkSurfaceKHR', surface)?.parent,
        'VkPhysicalDevice',
      )
        .flatMap((gpu) => liveChildren(gpu, 'VkDevice'))
        .flatMap((device) => liveChildren(device, 'VkSwapchainKHR'))
        .filter(
          ({ createInfo }) => (createInfo as { surface: bigint } | undefined)?.surface === surface,
        )
        .map(({ handle }) => hexText(handle));
      return (
        swapchains.length > 0 &&
        `its swapchains must be destroyed first, retired ones too: ${wordList(swapchains, 'and')}`
      );
    },

    'surface-01267': ({ surface, pAllocator }, call) =>
      !pAllocator &&
      wasCreatedWithCallbacks(surface, call) && {
        path: 'pAllocator',
        message: 'it is null, and must match the callbacks that the surface was created with',
      },

    'surface-01268': ({ surface, pAllocator }, call) =>
      pAllocator !== null &&
      wasCreatedWithCallbacks(surface, call) === false && {
        path: 'pAllocator',
        message: 'it has callbacks, and must be null as the surface was created with none',
      },
  }),
);
