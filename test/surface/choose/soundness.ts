import { expect } from 'vitest';
import { VkSwapchainCreateInfoKHR } from '../../../generated/index.js';
import { loadVulkan } from '../../../generated/commands.js';
import { referenceDevice } from '../../../generated/reference.js';
import { validate, withValidation, type Issue } from '../../../generated/validate.js';
import {
  chooseSwapchain,
  type ChosenCreateInfo,
  type SurfaceProfile,
  type SwapchainRefusalReason,
  type SwapchainWishes,
} from '../../../surface/index.js';

export const SHARED_MODES = [1000111000, 1000111001];

/** Whether a reason for refusing is true, worked out without the chooser. */
function isTrue(
  reason: SwapchainRefusalReason,
  profile: SurfaceProfile,
  wishes: SwapchainWishes,
): boolean {
  const { capabilities: caps = {}, formats, presentModes = [] } = profile;
  const takesWish = !caps.currentExtent || caps.currentExtent.width === 0xffffffff;
  const modes = presentModes.filter(
    (mode) => !SHARED_MODES.includes(mode) || wishes.presentModes?.includes(mode),
  );
  const usageOf = (mode: number) =>
    SHARED_MODES.includes(mode)
      ? profile.sharedPresentSupportedUsageFlags
      : caps.supportedUsageFlags;
  const { minImageExtent: least, maxImageExtent: most } = caps;
  switch (reason) {
    case 'zero-extent':
      return [
        caps.currentExtent,
        most,
        takesWish || wishes.scaling ? wishes.extent : undefined,
      ].some((extent) => extent?.width === 0 || extent?.height === 0);
    case 'extent-needed':
      return takesWish && !wishes.extent;
    case 'unsupported-usage':
      return modes.every((mode) => (wishes.usage ?? 0x10) & ~(usageOf(mode) ?? -1));
    case 'no-format':
      return formats?.every(({ format }) => format === 0) ?? false;
    case 'no-present-mode':
      return modes.length === 0;
    case 'no-present-queue':
      return profile.queueFamilySupport?.includes(true) === false;
    case 'invalid-capabilities':
      return (
        [caps.maxImageArrayLayers, caps.supportedTransforms, caps.supportedCompositeAlpha].includes(
          0,
        ) ||
        caps.minImageCount! > (caps.maxImageCount || Infinity) ||
        least!.width > most!.width ||
        least!.height > most!.height
      );
  }
}

/** Creates the swapchains on the reference device under the layer, and gives the issues in those calls. */
function createAll(profile: SurfaceProfile, createInfos: ChosenCreateInfo[]): Issue[] {
  const issues: Issue[] = [];
  const reference = referenceDevice({ surface: profile });
  const vk = loadVulkan(
    withValidation(reference.driver, { onIssue: (issue) => issues.push(issue) }),
  );
  const namesOf = (list: { extensionName: string }[]) =>
    list.map(({ extensionName }) => extensionName);
  const instance = vk.vkCreateInstance({
    pApplicationInfo: { apiVersion: 0x401000 },
    ppEnabledExtensionNames: namesOf(vk.vkEnumerateInstanceExtensionProperties()),
  });
  const vki = vk.forInstance(instance);
  const gpu = vki.vkEnumeratePhysicalDevices(instance)[0]!;
  const surface = reference.createSurface(vki, instance);
  const features = [{ sType: 1000275000 }, { sType: 1000361000 }] as const;
  const device = vki.vkCreateDevice(gpu, {
    pNext: vki.vkGetPhysicalDeviceFeatures2(gpu, { pNext: features }).pNext,
    pQueueCreateInfos: [{ queueFamilyIndex: 0, pQueuePriorities: [1] }],
    ppEnabledExtensionNames: namesOf(vki.vkEnumerateDeviceExtensionProperties(gpu)),
  });
  const vkd = vki.forDevice(device);
  for (const createInfo of createInfos) {
    const swapchain = vkd.vkCreateSwapchainKHR(device, { ...createInfo, surface });
    expect(vkd.vkGetSwapchainImagesKHR(device, swapchain).length).toBeGreaterThanOrEqual(
      createInfo.minImageCount,
    );
    vkd.vkDestroySwapchainKHR(device, swapchain);
  }
  return issues;
}

/** Each choice is a true refusal or a valid swapchain that can be created. Gives `ok` or the reason for each. */
export function expectSoundChoices(
  profile: SurfaceProfile,
  allWishes: SwapchainWishes[],
): string[] {
  const createInfos: ChosenCreateInfo[] = [];
  const outcomes = allWishes.map((wishes) => {
    const choice = chooseSwapchain(profile, wishes);
    const context = JSON.stringify({ profile, wishes, choice });
    if (!choice.ok) {
      expect(isTrue(choice.reason, profile, wishes), context).toBe(true);
      return choice.reason;
    }
    const { createInfo, notes } = choice;
    expect(
      validate(VkSwapchainCreateInfoKHR, { ...createInfo, surface: 1n }, { surface: profile }),
      context,
    ).toEqual([]);
    expect((wishes.usage ?? 0) & ~createInfo.imageUsage, context).toBe(0);
    const firstChoices = [
      [wishes.presentModes?.[0], createInfo.presentMode],
      [wishes.compositeAlpha?.[0], createInfo.compositeAlpha],
      [wishes.imageCount, createInfo.minImageCount],
      [wishes.arrayLayers, createInfo.imageArrayLayers],
      [wishes.extent?.width, createInfo.imageExtent.width],
    ];
    const departures = firstChoices.filter(
      ([wished, got]) => wished !== undefined && wished !== got,
    );
    expect(notes.length, context).toBeGreaterThanOrEqual(departures.length);
    createInfos.push(createInfo);
    return 'ok';
  });
  if (createInfos.length > 0)
    expect(createAll(profile, createInfos), JSON.stringify(profile)).toEqual([]);
  return outcomes;
}
