import { expect } from 'vitest';
import { VkSwapchainCreateInfoKHR } from '../../../generated/index.js';
import { referenceDevice } from '../../../library/reference.js';
import { validate, withValidation, type Issue } from '../../../library/validate.js';
import { openDevice, openTestContext } from '../../../library/conformance/test-context.js';
import {
  chooseSwapchain,
  type ChosenCreateInfo,
  type SurfaceProfile,
  type SwapchainChoice,
  type SwapchainRefusalReason,
  type SwapchainWishes,
} from '../../../library/surface.js';

export const SHARED_MODES = [1000111000, 1000111001];

/** Whether a reason for refusing is true, worked out without the chooser. */
function isTrue(
  reason: SwapchainRefusalReason,
  profile: SurfaceProfile,
  preferences: SwapchainWishes,
): boolean {
  const { capabilities: caps = {}, formats, presentModes = [] } = profile;
  const takesPreferredExtent = !caps.currentExtent || caps.currentExtent.width === 0xffffffff;
  const modes = presentModes.filter(
    (mode) => !SHARED_MODES.includes(mode) || preferences.presentModes?.includes(mode),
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
        takesPreferredExtent || preferences.scaling ? preferences.extent : undefined,
      ].some((extent) => extent?.width === 0 || extent?.height === 0);
    case 'extent-needed':
      return takesPreferredExtent && !preferences.extent;
    case 'unsupported-usage':
      return modes.every((mode) => (preferences.usage ?? 0x10) & ~(usageOf(mode) ?? -1));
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
  // A usage may be asked for whose extension the reference device does not offer.
  const ignore = ['VUID-VkSwapchainCreateInfoKHR-imageUsage-parameter'];
  const rig = openTestContext(
    withValidation(reference.driver, { ignore, onIssue: (issue) => issues.push(issue) }),
    reference,
  );
  const { vki, gpu, surface } = rig;
  // Swapchain maintenance and FIFO_LATEST_READY, where the profile leads the device to offer them.
  const pNext = [{ sType: 1000275000 }, { sType: 1000361000 }] as const;
  const { vkd, device } = openDevice(rig, {
    extensions: vki
      .vkEnumerateDeviceExtensionProperties(gpu)
      .map(({ extensionName }) => extensionName)
      .filter((name) => /maintenance1|latest_ready|shared_presentable/.test(name)),
    features: vki.vkGetPhysicalDeviceFeatures2(gpu, { pNext }).pNext,
  });
  for (const createInfo of createInfos) {
    const swapchain = vkd.vkCreateSwapchainKHR(device, { ...createInfo, surface });
    expect(vkd.vkGetSwapchainImagesKHR(device, swapchain).length).toBeGreaterThanOrEqual(
      createInfo.minImageCount,
    );
    vkd.vkDestroySwapchainKHR(device, swapchain);
  }
  return issues;
}

/** The choice is a true refusal, or a valid swapchain with a note for each missed preference. */
export function expectValidChoice(
  profile: SurfaceProfile,
  preferences: SwapchainWishes,
): SwapchainChoice {
  const choice = chooseSwapchain(profile, preferences);
  const context = JSON.stringify({ profile, preferences, choice });
  if (!choice.ok) {
    expect(isTrue(choice.reason, profile, preferences), context).toBe(true);
    return choice;
  }
  const { createInfo, notes } = choice;
  const issues = validate(
    VkSwapchainCreateInfoKHR,
    { ...createInfo, surface: 1n },
    { surface: profile },
  );
  expect(issues, context).toEqual([]);
  expect((preferences.usage ?? 0) & ~createInfo.imageUsage, context).toBe(0);
  const departures = [
    [preferences.presentModes?.[0], createInfo.presentMode],
    [preferences.compositeAlpha?.[0], createInfo.compositeAlpha],
    [preferences.imageCount, createInfo.minImageCount],
    [preferences.arrayLayers, createInfo.imageArrayLayers],
    [preferences.extent?.width, createInfo.imageExtent.width],
  ].filter(([wished, got]) => wished !== undefined && wished !== got);
  expect(notes.length, context).toBeGreaterThanOrEqual(departures.length);
  return choice;
}

export const outcomeOf = (choice: SwapchainChoice) => (choice.ok ? 'ok' : choice.reason);

/** Each choice is valid, and the reference device creates it. Gives the outcomes. */
export function expectSoundChoices(
  profile: SurfaceProfile,
  allPreferences: SwapchainWishes[],
): string[] {
  const choices = allPreferences.map((preferences) => expectValidChoice(profile, preferences));
  const createInfos = choices.flatMap((choice) => (choice.ok ? [choice.createInfo] : []));
  if (createInfos.length > 0)
    expect(createAll(profile, createInfos), JSON.stringify(profile)).toEqual([]);
  return choices.map(outcomeOf);
}
