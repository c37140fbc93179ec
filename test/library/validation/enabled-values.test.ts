import { expect, test } from 'vitest';
import { loadVulkan } from '../../../generated/commands.js';
import * as vk from '../../../generated/index.js';
import { validate, withValidation } from '../../../library/validate.js';
import { openMockLayer, type MockSetup } from './support/mock-layer.js';

const FINAL_LAYOUT = 'VUID-VkAttachmentDescription-finalLayout-parameter';
const { VK_API_VERSION_1_0: V1_0, VK_API_VERSION_1_2: V1_2, VK_API_VERSION_1_3: V1_3 } = vk;

const passEndingIn = (finalLayout: vk.VkImageLayout) => ({
  pAttachments: [
    {
      format: vk.VK_FORMAT_B8G8R8A8_SRGB,
      samples: vk.VK_SAMPLE_COUNT_1_BIT,
      loadOp: vk.VK_ATTACHMENT_LOAD_OP_CLEAR,
      finalLayout,
    },
  ],
  pSubpasses: [{}],
});
const PRESENTING = passEndingIn(vk.VK_IMAGE_LAYOUT_PRESENT_SRC_KHR);

/** The messages of the `-parameter` issues that a call gives. */
function messagesOf(setup: MockSetup, call: (layer: ReturnType<typeof openMockLayer>) => unknown) {
  const layer = openMockLayer(setup);
  call(layer);
  return layer.issues.filter(({ id }) => id.endsWith('-parameter')).map(({ message }) => message);
}

const endIn = (layout: vk.VkImageLayout, setup: MockSetup) =>
  messagesOf(setup, ({ vkd, device }) => vkd.vkCreateRenderPass(device, passEndingIn(layout)));

const bindTo = (stageFlags: number) =>
  messagesOf({}, ({ vkd, device }) =>
    vkd.vkCreatePipelineLayout(device, { pPushConstantRanges: [{ stageFlags, size: 4 }] }),
  );

test("an extension's enumerant needs that extension", () => {
  const { vkd, device, issues } = openMockLayer();
  vkd.vkCreateRenderPass(device, PRESENTING);
  expect(issues).toMatchObject([
    {
      id: FINAL_LAYOUT,
      severity: 'error',
      path: 'vkCreateRenderPass.pCreateInfo.pAttachments[0].finalLayout',
      message:
        'finalLayout is VK_IMAGE_LAYOUT_PRESENT_SRC_KHR, and so needs VK_KHR_swapchain, which is not enabled',
    },
  ]);
  const extensions = ['VK_KHR_swapchain'];
  expect(endIn(vk.VK_IMAGE_LAYOUT_PRESENT_SRC_KHR, { extensions })).toEqual([]);
  expect(validate(vk.VkRenderPassCreateInfo, PRESENTING)).toEqual([]);
});

test.each<[MockSetup, boolean]>([
  [{ instanceVersion: V1_3, deviceVersion: V1_3 + 250 }, true],
  [{ instanceVersion: V1_2 + 250 }, false],
  [{ instanceVersion: 0 }, false],
  [{ deviceVersion: V1_2 }, false],
  [{ deviceVersion: 0 }, true],
  [{ instanceVersion: V1_0, extensions: ['VK_KHR_synchronization2'] }, true],
])('a value of Vulkan 1.3 with %j is allowed: %s', (setup, isAllowed) => {
  const refusal = expect.stringContaining('needs Vulkan 1.3 or VK_KHR_synchronization2,');
  expect(endIn(vk.VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL, setup)).toEqual(isAllowed ? [] : [refusal]);
});

test("an alias's extension is enough", () => {
  const layout = vk.VK_IMAGE_LAYOUT_FRAGMENT_SHADING_RATE_ATTACHMENT_OPTIMAL_KHR;
  expect(endIn(layout, {})).toHaveLength(1);
  expect(endIn(layout, { extensions: ['VK_NV_shading_rate_image'] })).toEqual([]);
});

test("an instance's extension counts on its devices", () => {
  const imageColorSpace = vk.VK_COLOR_SPACE_HDR10_ST2084_EXT;
  const isRefused = (instanceExtensions: string[]) =>
    messagesOf({ instanceExtensions }, ({ vkd, device }) =>
      vkd.vkCreateSwapchainKHR(device, { imageColorSpace } as never),
    ).some((message) => message.includes('needs VK_EXT_swapchain_colorspace'));
  expect([isRefused([]), isRefused(['VK_EXT_swapchain_colorspace'])]).toEqual([true, false]);
});

test('each bit of a mask is checked, unless the mask has a name', () => {
  expect(bindTo(vk.VK_SHADER_STAGE_VERTEX_BIT | vk.VK_SHADER_STAGE_MESH_BIT_EXT)).toEqual([
    expect.stringMatching(/^stageFlags has VK_SHADER_STAGE_MESH_BIT_EXT, .*VK_EXT_mesh_shader/),
  ]);
  expect(bindTo(vk.VK_SHADER_STAGE_ALL)).toEqual([]);
  expect(bindTo(vk.VK_SHADER_STAGE_ALL_GRAPHICS | vk.VK_SHADER_STAGE_COMPUTE_BIT)).toEqual([]);
});

test("a 64-bit mask is checked, on a queue's device", () => {
  const messages = messagesOf({}, ({ vkd, device }) => {
    const stageMask = vk.VK_PIPELINE_STAGE_2_COPY_BIT | vk.VK_PIPELINE_STAGE_2_VIDEO_DECODE_BIT_KHR;
    const pSignalSemaphoreInfos = [{ semaphore: vkd.vkCreateSemaphore(device, {}), stageMask }];
    vkd.vkQueueSubmit2(vkd.vkGetDeviceQueue(device, 0, 0), [{ pSignalSemaphoreInfos }]);
  });
  expect(messages).toEqual([expect.stringContaining('needs VK_KHR_video_decode_queue')]);
});

test('a physical device may be asked about any value', () => {
  const messages = messagesOf({ instanceVersion: V1_0 }, ({ vki, gpu }) =>
    vki.vkGetPhysicalDeviceFormatProperties(gpu, vk.VK_FORMAT_PVRTC1_2BPP_UNORM_BLOCK_IMG),
  );
  expect(messages).toEqual([]);
});

test('nothing is known of a device whose instance the layer never saw made', () => {
  const { driver, instance, gpu, device: unseen } = openMockLayer();
  const vki = loadVulkan(withValidation(driver)).forInstance(instance);
  const seen = vki.vkCreateDevice(gpu, { pQueueCreateInfos: [{ pQueuePriorities: [1] }] });
  for (const device of [unseen, seen]) {
    expect(vki.forDevice(device).vkCreateRenderPass(device, PRESENTING)).not.toBe(0n);
  }
});
