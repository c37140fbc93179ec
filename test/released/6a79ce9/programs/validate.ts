import assert from 'node:assert/strict';
import * as vk from 'vkts';
import { loadVulkan } from 'vkts/commands';
import { profiles, referenceDevice } from 'vkts/reference';
import { assertValid, listRules, validate, ValidationError, withValidation } from 'vkts/validate';
import type { Issue, ListedRule, ValidationFacts, ValidationOptions } from 'vkts/validate';

// A later release may find more in a wrong value, and never less.
const idsOf = (issues: readonly Issue[]) => issues.map(({ id }) => id);
const breaks = (id: string) => (error: unknown) =>
  error instanceof ValidationError && idsOf(error.issues).includes(id);

const SHARING = 'VUID-VkBufferCreateInfo-sharingMode-parameter';
const buffer = { size: 64, usage: vk.VK_BUFFER_USAGE_TRANSFER_SRC_BIT };
assert.deepEqual(validate(vk.VkBufferCreateInfo, buffer), []);
assertValid(vk.VkBufferCreateInfo, buffer);

const wrong = { ...buffer, sharingMode: 7 };
const issue = validate(vk.VkBufferCreateInfo, wrong).find(({ id }) => id === SHARING);
assert.ok(issue);
assert.deepEqual([issue.severity, issue.path], ['error', 'VkBufferCreateInfo.sharingMode']);
assert.ok(issue.message.length > 0 && issue.url.startsWith('https://'));
assert.throws(() => assertValid(vk.VkBufferCreateInfo, wrong), breaks(SHARING));
assert.ok(idsOf(validate(vk.VkExtent2D, { width: 'wide' })).includes('TYPE-VkExtent2D-width'));
assert.ok(idsOf(validate(vk.VkExtent2D, { widht: 1 })).includes('TYPE-VkExtent2D-widht'));

const own: Issue = { id: 'MINE-1', severity: 'warning', path: 'a.b', message: 'Mine.', url: '' };
const error = new ValidationError([own]);
assert.deepEqual([error.name, error.issues], ['ValidationError', [own]]);

const rules: ListedRule[] = listRules();
assert.equal(rules.find(({ id }) => id === SHARING)?.entity, 'VkBufferCreateInfo');

// Facts
const TOO_MANY = 'VUID-VkSwapchainCreateInfoKHR-minImageCount-01272';
const facts: ValidationFacts = { surface: profiles.win32 };
const swapchain: vk.VkSwapchainCreateInfoKHRInit = {
  surface: 1n,
  minImageCount: 3,
  imageFormat: vk.VK_FORMAT_B8G8R8A8_SRGB,
  imageExtent: { width: 1280, height: 720 },
  imageArrayLayers: 1,
  imageUsage: vk.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
  preTransform: vk.VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
  compositeAlpha: vk.VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
  presentMode: vk.VK_PRESENT_MODE_FIFO_KHR,
};
const greedy = { ...swapchain, minImageCount: 9 };
assert.deepEqual(validate(vk.VkSwapchainCreateInfoKHR, swapchain, facts), []);
assert.deepEqual(validate(vk.VkSwapchainCreateInfoKHR, greedy), []);
assert.throws(() => assertValid(vk.VkSwapchainCreateInfoKHR, greedy, facts), breaks(TOO_MANY));

// The layer
function useDeadFence(options?: ValidationOptions): void {
  const global = loadVulkan(withValidation(referenceDevice().driver, options));
  const instance = global.vkCreateInstance({});
  const vki = global.forInstance(instance);
  const [gpu] = vki.vkEnumeratePhysicalDevices(instance);
  vki.vkGetPhysicalDeviceQueueFamilyProperties(gpu);
  const device = vki.vkCreateDevice(gpu, { pQueueCreateInfos: [{ pQueuePriorities: [1] }] });
  const vkd = vki.forDevice(device);
  const fence = vkd.vkCreateFence(device, {});
  vkd.vkDestroyFence(device, fence);
  vkd.vkGetFenceStatus(device, fence);
}

const DEAD = 'VUID-vkGetFenceStatus-fence-parameter';
assert.throws(() => useDeadFence(), breaks(DEAD));
const onIssue = ({ id, severity }: Issue) => {
  if (severity === 'error') throw new RangeError(id);
};
assert.throws(() => useDeadFence({ onIssue }), new RangeError(DEAD));
