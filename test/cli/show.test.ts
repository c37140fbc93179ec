import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { loadShow, type Show } from '../../generator/show/index.js';
import { listRules } from '../../library/validate.js';
import { corpus, corpusPath } from '../support/corpus.js';
import { startMirror } from '../support/mirror.js';
import { needs } from '../support/needs.js';
import { ROOT, vkts } from '../support/run.js';

beforeEach(async () => {
  await startMirror();
});

async function show(...args: string[]): Promise<string> {
  const { status, stdout, stderr } = await vkts(['show', ...args]);
  expect([status, stderr]).toEqual([0, '']);
  return stdout.replace(/ +/g, ' ');
}

test('a struct has its offsets, padding, sType, chain and rules', async () => {
  const text = await show('VkSwapchainCreateInfoKHR');
  expect(text).toMatch(/^VkSwapchainCreateInfoKHR struct, 104 bytes, aligned to 8 \(lp64\)\n/);
  expect(text).toContain('VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR = 1000001000');
  expect(text).toContain('\n 20 4 (padding)\n 24 8 surface VkSurfaceKHR required\n');
  expect(text).toContain(' 72 8 pQueueFamilyIndices const uint32_t* length queueFamilyIndexCount');
  expect(text).toMatch(/Extended by [\w,\s]*VkSwapchainCounterCreateInfoEXT/);
  expect(text).toContain('✓ VUID-VkSwapchainCreateInfoKHR-surface-parameter');
});

test.each([
  ['VkBufferCreateInfo --abi i386', 'struct, 36 bytes, aligned to 4 (i386)'],
  ['-1000001004', 'VK_ERROR_OUT_OF_DATE_KHR = -1000001004, of VkResult'],
  [
    '[VUID-VkSwapchainPresentModeInfoEXT-swapchainCount-arraylength]',
    'swapchainCount is above zero',
  ],
])('`vkts show %s`', async (args, expected) => {
  expect(await show(...args.split(' '))).toContain(expected);
});

test.each([
  ['VkSwapchianKHR', 'has nothing named "VkSwapchianKHR". Did you mean VkSwapchainKHR?'],
  ['999999999', 'has no value 999999999'],
  ['VUID-VkSubmitInfo-sType-sTyp', 'Did you mean VUID-VkSubmitInfo-sType-sType?'],
  ['VUID-vkCmdDraw-None-02700', 'is not a rule that vkts enforces. To look it up'],
])('`vkts show %s` is an error', async (query, message) => {
  const { status, stderr } = await vkts(['show', query]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

describe('a page', () => {
  // Most of a run goes on loading the registry, so these share one.
  let pageOf: Show;
  beforeAll(async () => {
    pageOf = await loadShow({
      project: ROOT,
      enforcedIn: () => Promise.resolve(listRules()),
      paint: (_style, text) => text,
      onWarning: (message) => expect.fail(message),
      onProgress: (step) => expect.fail(step),
    });
  });

  test.each([
    ['VkAccelerationStructureInstanceNV', '\n 48 bits 24–31 mask uint32_t:8\n'],
    ['VkSampler', 'Status superseded where VK_EXT_descriptor_heap is enabled\n'],
    ['vkQueueSubmit', 'Status deprecated since Vulkan 1.3, use vkQueueSubmit2\n'],
    ['vkpresentmodekhr', '\n 2 VK_PRESENT_MODE_FIFO_KHR\n'],
    ['VkPipelineStageFlags2', '\n 0x100000000 VK_PIPELINE_STAGE_2_COPY_BIT'],
    ['vkGetSwapchainImagesKHR', 'vkGetSwapchainImagesKHR(device, swapchain) → pSwapchainImages'],
    ['VK_KHR_swapchain', 'Needs VK_KHR_surface\n'],
    ['VK_VERSION_1_1', '\n vkEnumerateInstanceVersion\n'],
    ['VK_FORMAT_BC1_RGB_UNORM_BLOCK', ' Class BC1_RGB\n Block 8 bytes, 16 texels (4×4×1)\n'],
    [
      'vkCmdDraw',
      'Queues VK_QUEUE_GRAPHICS_BIT\n Buffer levels primary, secondary\n Render pass inside',
    ],
    ['vkResetFences', 'Host sync pFences\n'],
    ['VkPhysicalDeviceLimits', 'maxImageDimension2D uint32_t limit max\n'],
    ['maxImageDimension2D', 'VkPhysicalDeviceLimits.maxImageDimension2D uint32_t\n Limit type max'],
    ['VkPhysicalDeviceFeatures::shaderInt64', 'SPIR-V capabilities Int64\n'],
    ['VK_VERSION_1_3', '\n VkPhysicalDeviceVulkan13Features dynamicRendering\n'],
    ['VK_KHR_multiview', 'SPIR-V extensions SPV_KHR_multiview\n'],
    ['VK_PIPELINE_STAGE_VERTEX_SHADER_BIT', 'Queues VK_QUEUE_GRAPHICS_BIT\n'],
    ['VK_ACCESS_2_HOST_READ_BIT', 'Stages VK_PIPELINE_STAGE_2_HOST_BIT\n'],
    ['Float64', 'Enabled by any of\n feature VkPhysicalDeviceFeatures::shaderFloat64\n'],
    ['spv_khr_multiview', '\n extension VK_KHR_multiview'],
    ['VUID-VkBufferCreateInfo-size-00912', ' Demands size must be greater than 0\n Needs the arg'],
    ['00912', 'yes, by vkts/validate: compiled from its sentence\n Severity an error\n'],
    ['VUID-VkImageCreateInfo-initialLayout-12478', ' Severity a warning. Programs that broke it'],
    ['VUID-VkSwapchainCreateInfoKHR-minImageCount-01272', 'written by hand\n Severity an error\n'],
    ['VUID-VkSubmitInfo-sType-sType', 'derived from vk.xml\n Severity an error\n'],
    ['VkBufferCreateInfo', '✓ VUID-VkBufferCreateInfo-size-00912\n size must be greater than 0\n'],
    ['VkSwapchainKHR', 'non-dispatchable handle'],
    ['VK_QUEUE_FAMILY_EXTERNAL', '= 0xFFFFFFFE, a constant'],
    ['1000274001', 'sType of VkSurfacePresentScalingCapabilitiesKHR'],
    ['0xC4653214', 'VK_ERROR_OUT_OF_DATE_KHR = -1000001004, of VkResult'],
    ['1000001000', '\n VK_OBJECT_TYPE_SWAPCHAIN_KHR VkObjectType\n'],
    ['1000001999', 'offset 999 in the block of extension 2 (VK_KHR_swapchain)'],
    ['0x00404167', 'As an API version 1.4.359'],
    ['4206831', 'As an API version 1.3.239'],
  ])('of %s', async (query, expected) => {
    expect(`${await pageOf(query)}\n`.replace(/ +/g, ' ')).toContain(expected);
  });
});

describe('with a validusage.json', () => {
  needs(corpus);
  test('a numbered rule is found by its number, and has its wording', async () => {
    const text = await show('01246', '--registry', corpusPath('registry', '1.3.285'));
    expect(text).toMatch(/^VUID-VkSurfaceCapabilities2EXT-supportedSurfaceCounters-01246 numbered/);
    expect(text).toMatch(
      /Wording supportedSurfaceCounters [^<>]*VK_SURFACE_COUNTER_VBLANK_BIT_EXT/,
    );
  });
});
