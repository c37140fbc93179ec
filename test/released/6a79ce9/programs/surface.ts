import assert from 'node:assert/strict';
import * as vk from 'vkts';
import { loadVulkan } from 'vkts/commands';
import { profiles, referenceDevice } from 'vkts/reference';
import { checkSurface, chooseSwapchain, querySurface, readSurfaceReport } from 'vkts/surface';
import { SurfaceReportError } from 'vkts/surface';
import type { ChosenCreateInfo, PresentModeDetails, PresentScaling } from 'vkts/surface';
import type { QuerySurfaceOptions, ReportedSurface, SurfaceProfile } from 'vkts/surface';
import type { SurfaceReport, SwapchainChoice, SwapchainRefusalReason } from 'vkts/surface';
import type { SwapchainWishes } from 'vkts/surface';
import { withValidation } from 'vkts/validate';

const [FIFO, MAILBOX] = [vk.VK_PRESENT_MODE_FIFO_KHR, vk.VK_PRESENT_MODE_MAILBOX_KHR];
const SRGB = { format: vk.VK_FORMAT_B8G8R8A8_SRGB, colorSpace: 0 };
const UNORM = { format: vk.VK_FORMAT_B8G8R8A8_UNORM, colorSpace: 0 };

const scaling: PresentScaling = {
  supportedPresentScaling: 7,
  supportedPresentGravityX: 7,
  supportedPresentGravityY: 7,
  minScaledImageExtent: { width: 1, height: 1 },
  maxScaledImageExtent: { width: 4096, height: 4096 },
};
const details = (presentMode: vk.VkPresentModeKHR): PresentModeDetails => ({
  presentMode,
  minImageCount: 2,
  maxImageCount: 8,
  compatibleModes: [FIFO, MAILBOX],
  scaling,
});
const profile: SurfaceProfile = {
  formatVersion: 1,
  platform: 'VK_EXT_metal_surface',
  capabilities: {
    minImageCount: 2,
    maxImageCount: 8,
    currentExtent: { width: 800, height: 600 },
    minImageExtent: { width: 1, height: 1 },
    maxImageExtent: { width: 4096, height: 4096 },
    maxImageArrayLayers: 2,
    supportedTransforms: 3,
    currentTransform: vk.VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR,
    supportedCompositeAlpha: 3,
    supportedUsageFlags: 19,
  },
  formats: [SRGB, UNORM],
  presentModes: [FIFO, MAILBOX],
  queueFamilySupport: [true, true],
  supportedSurfaceCounters: 0,
  sharedPresentSupportedUsageFlags: 16,
  supportsProtected: false,
  fullScreenExclusiveSupported: false,
  presentModeDetails: [details(FIFO), details(MAILBOX)],
};

// Checking
assert.deepEqual(checkSurface(profile), []);
assert.deepEqual(checkSurface({}), []);
assert.ok(
  checkSurface({ capabilities: { minImageCount: 3, maxImageCount: 2 } }).some(
    ({ id }) => id === 'GUARANTEE-VkSurfaceCapabilitiesKHR-maxImageCount',
  ),
);

// Choosing
function chosen(wishes?: SwapchainWishes): ChosenCreateInfo {
  const choice: SwapchainChoice = chooseSwapchain(profile, wishes);
  assert.ok(choice.ok);
  assert.ok(choice.notes.every((note) => note.length > 0));
  return choice.createInfo;
}

const plain = chosen();
assert.deepEqual(
  [plain.minImageCount, plain.imageFormat, plain.imageExtent, plain.presentMode, plain.pNext],
  [3, SRGB.format, { width: 800, height: 600 }, FIFO, []],
);
const turned = chosen({ preRotate: true });
assert.deepEqual([turned.preTransform, turned.imageExtent], [2, { width: 600, height: 800 }]);

const wished = chosen({
  extent: { width: 400, height: 300 },
  formats: [vk.VK_FORMAT_R8_UNORM, UNORM],
  presentModes: [MAILBOX],
  imageCount: 5,
  usage: vk.VK_IMAGE_USAGE_TRANSFER_DST_BIT,
  optionalUsage: vk.VK_IMAGE_USAGE_TRANSFER_SRC_BIT | vk.VK_IMAGE_USAGE_SAMPLED_BIT,
  compositeAlpha: [vk.VK_COMPOSITE_ALPHA_PRE_MULTIPLIED_BIT_KHR],
  arrayLayers: 2,
  queueFamilies: [0, 1],
  scaling: [vk.VK_PRESENT_SCALING_STRETCH_BIT_KHR],
  gravity: { x: vk.VK_PRESENT_GRAVITY_MIN_BIT_KHR, y: vk.VK_PRESENT_GRAVITY_MAX_BIT_KHR },
  switchableModes: [FIFO],
});
const info = vk.decode(
  vk.VkSwapchainCreateInfoKHR,
  vk.encode(vk.VkSwapchainCreateInfoKHR, { ...wished, surface: 1n }),
);
assert.deepEqual(
  [info.imageExtent, info.imageFormat, info.presentMode, info.minImageCount, info.imageUsage],
  [{ width: 400, height: 300 }, UNORM.format, MAILBOX, 5, 3],
);
assert.deepEqual(
  [info.compositeAlpha, info.imageArrayLayers, info.imageSharingMode, info.pQueueFamilyIndices],
  [2, 2, vk.VK_SHARING_MODE_CONCURRENT, [0, 1]],
);
const fit = vk.findInChain(info, vk.VkSwapchainPresentScalingCreateInfoKHR);
assert.deepEqual([fit?.scalingBehavior, fit?.presentGravityX, fit?.presentGravityY], [4, 1, 2]);
const modes = vk.findInChain(info, vk.VkSwapchainPresentModesCreateInfoKHR)?.pPresentModes;
assert.deepEqual(new Set(modes), new Set([MAILBOX, FIFO]));

const refusals: [SwapchainRefusalReason, SurfaceProfile, SwapchainWishes?][] = [
  ['zero-extent', profiles.wayland, { extent: { width: 0, height: 0 } }],
  ['extent-needed', profiles.wayland],
  ['unsupported-usage', profile, { usage: vk.VK_IMAGE_USAGE_STORAGE_BIT }],
  ['no-format', { ...profile, formats: [] }],
  ['no-present-mode', { ...profile, presentModes: [], presentModeDetails: [] }],
  ['no-present-queue', { ...profile, queueFamilySupport: [false] }],
  [
    'invalid-capabilities',
    { capabilities: { ...profile.capabilities, minImageCount: 9 }, presentModes: [FIFO] },
  ],
];
for (const [reason, surface, wishes] of refusals) {
  const choice = chooseSwapchain(surface, wishes);
  assert.ok(!choice.ok, reason);
  assert.equal(choice.reason, reason);
  assert.ok(choice.message.length > 0);
}

// Querying
const device = referenceDevice({ surface: profile });
const global = loadVulkan(withValidation(device.driver));
const extensions = new Set([
  ...device.surfaceExtensions,
  'VK_KHR_get_surface_capabilities2',
  'VK_EXT_surface_maintenance1',
]);
const instance = global.vkCreateInstance({ ppEnabledExtensionNames: [...extensions] });
const vki = global.forInstance(instance);
const [gpu] = vki.vkEnumeratePhysicalDevices(instance);
const surface = device.createSurface(vki, instance);
const options: QuerySurfaceOptions = { platform: profile.platform, extensions };
for (const queried of [querySurface(vki, gpu, surface), querySurface(vki, gpu, surface, options)]) {
  assert.equal(queried.platform, profile.platform);
  assert.deepEqual(queried.capabilities, profile.capabilities);
  assert.deepEqual(queried.presentModeDetails, profile.presentModeDetails);
}
vki.vkDestroySurfaceKHR(instance, surface);
vki.vkDestroyInstance(instance);

// Reading
const text = JSON.stringify({ device: 'Mine', surface: profile });
const bytes = new TextEncoder().encode(text);
for (const input of [text, bytes, Uint8Array.from(bytes).buffer]) {
  const { surfaces, warnings }: SurfaceReport = readSurfaceReport(input);
  const expected: ReportedSurface[] = [{ device: 'Mine', surface: profile }];
  assert.deepEqual([surfaces, warnings], [expected, []]);
}
const printed = readSurfaceReport('VkSurfaceCapabilitiesKHR:\n  minImageCount = 3\n');
assert.equal(printed.surfaces[0].surface.capabilities?.minImageCount, 3);
assert.throws(
  () => readSurfaceReport('no report'),
  (error) => error instanceof SurfaceReportError && error.name === 'SurfaceReportError',
);
