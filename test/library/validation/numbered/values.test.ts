import { describe, expect, test } from 'vitest';
import * as vk from '../../../../generated/index.js';
import {
  assertValid,
  listRules,
  validate,
  type DeviceProfile,
} from '../../../../library/validate.js';
import { openMockLayer } from '../support/mock-layer.js';
import { broken, IMAGE } from './support.js';

const messagesOf = (codec, value, facts?) =>
  validate(codec, value, facts).map(({ message }) => message);

describe('with no device', () => {
  test.each([
    [vk.VkBufferCreateInfo, {}, ['None-09500', 'size-00912']],
    [vk.VkImageCreateInfo, { ...IMAGE, mipLevels: undefined }, ['mipLevels-00947']],
    [
      vk.VkImageCreateInfo,
      { ...IMAGE, extent: { width: 4, height: 4 } },
      ['extent-00946', 'imageType-00957'],
    ],
    [vk.VkImageSubresourceRange, { aspectMask: 1 }, ['layerCount-01721', 'levelCount-01720']],
    [vk.VkWin32SurfaceCreateInfoKHR, { hinstance: 1n, hwnd: 0n }, ['hwnd-01308']],
    [vk.VkXcbSurfaceCreateInfoKHR, { connection: 8n }, ['window-01311']],
    [vk.VkImageCreateInfo, { ...IMAGE, mipLevels: 4 }, ['mipLevels-00958']],
    [vk.VkImageCreateInfo, { ...IMAGE, mipLevels: 3 }, []],
    // A float counts as what it is in 32 bits.
    [vk.VkSamplerCreateInfo, { minLod: 0.1 + 0.2, maxLod: 0.3 }, []],
    [vk.VkDeviceQueueCreateInfo, { pQueuePriorities: [1 + 1e-12] }, []],
    [vk.VkDeviceQueueCreateInfo, { pQueuePriorities: [1 + 1e-6] }, ['pQueuePriorities-00383']],
    [
      vk.VkMemoryAllocateInfo,
      { pNext: [{ sType: vk.VkMemoryDedicatedAllocateInfo.sType, buffer: 1n }] },
      ['allocationSize-07897'],
    ],
    [
      vk.VkMemoryAllocateInfo,
      { pNext: [{ sType: vk.VkImportAndroidHardwareBufferInfoANDROID.sType, buffer: 8n }] },
      [],
    ],
  ])('%# $name', (codec, value, ids) => {
    expect(broken(codec, value)).toEqual(ids);
  });

  test('a rule that needs a feature, a limit or another object is silent', () => {
    expect(broken(vk.VkSamplerCreateInfo, { anisotropyEnable: true, maxAnisotropy: 1e6 })).toEqual(
      [],
    );
    expect(broken(vk.VkMappedMemoryRange, { memory: 1n, offset: 3, size: 5 })).toEqual([]);
  });
});

describe('with a device', () => {
  const formats = (optimalTilingFeatures: number) => ({
    VK_FORMAT_R8G8B8A8_UNORM: {
      VkFormatProperties: { linearTilingFeatures: 0, optimalTilingFeatures, bufferFeatures: 0 },
    },
  });
  const device: DeviceProfile = {
    apiVersion: vk.VK_API_VERSION_1_3,
    extensions: {},
    limits: { maxSamplerAnisotropy: 4 },
    features: { VkPhysicalDeviceFeatures: { samplerAnisotropy: true, sparseBinding: false } },
    formats: formats(vk.VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT),
  };

  test('its limits apply', () => {
    const sampler = (maxAnisotropy: number) => ({ anisotropyEnable: true, maxAnisotropy });
    expect(messagesOf(vk.VkSamplerCreateInfo, sampler(4), { device })).toEqual([]);
    expect(messagesOf(vk.VkSamplerCreateInfo, sampler(8), { device })).toEqual([
      'maxAnisotropy is 8, and must be at most maxSamplerAnisotropy (4), as anisotropyEnable is true',
    ]);
  });

  test.each([15.8, 15.9])('a float may equal a limit of %d', (limit) => {
    const sampler = { anisotropyEnable: true, maxAnisotropy: limit };
    const facts = { device: { limits: { maxSamplerAnisotropy: limit } } };
    expect(messagesOf(vk.VkSamplerCreateInfo, sampler, facts)).toEqual([]);
  });

  test('64-bit values are compared exactly', () => {
    const maxBufferSize = 2n ** 63n;
    const properties = {
      VkPhysicalDeviceMaintenance4Properties: { maxBufferSize: String(maxBufferSize) },
    };
    const check = (size: bigint) =>
      broken(vk.VkBufferCreateInfo, { size, usage: 1 }, { device: { ...device, properties } });
    expect(check(maxBufferSize)).toEqual([]);
    expect(check(maxBufferSize + 1n)).toEqual(['size-06409']);
  });

  test('a feature that it lacks cannot be enabled, and one that it is silent on may be', () => {
    const buffer = { size: 4, usage: 1, flags: vk.VK_BUFFER_CREATE_SPARSE_BINDING_BIT };
    expect(broken(vk.VkBufferCreateInfo, buffer, { device })).toEqual(['flags-00915']);
    expect(broken(vk.VkBufferCreateInfo, buffer, { device: {} })).toEqual([]);
  });

  test('its formats apply', () => {
    const storage = { ...IMAGE, usage: vk.VK_IMAGE_USAGE_STORAGE_BIT };
    expect(broken(vk.VkImageCreateInfo, IMAGE, { device })).toEqual([]);
    expect(broken(vk.VkImageCreateInfo, storage, { device })).toEqual([
      'imageCreateMaxMipLevels-02251',
    ]);
    const able = { ...device, formats: formats(vk.VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT) };
    expect(broken(vk.VkImageCreateInfo, storage, { device: able })).toEqual([]);
  });

  test('an image beyond what every format reaches is a warning', () => {
    const limits = { maxImageDimension2D: 8, maxImageArrayLayers: 2 };
    const check = (changes) =>
      validate(vk.VkImageCreateInfo, { ...IMAGE, ...changes }, { device: { limits } });
    expect(check({ extent: { width: 8, height: 8, depth: 1 }, arrayLayers: 2 })).toEqual([]);
    expect(check({ extent: { width: 9, height: 8, depth: 1 }, arrayLayers: 3 })).toMatchObject([
      { id: 'VUID-VkImageCreateInfo-arrayLayers-02256', severity: 'warning' },
      { id: 'VUID-VkImageCreateInfo-extent-02252', severity: 'warning' },
    ]);
  });

  test('the blanks of a mock are no limits', () => {
    const viewport = { width: 16, height: 16 };
    const limits = { maxViewportDimensions: [0, 0] };
    expect(broken(vk.VkViewport, viewport, { device: { limits } })).toContain('width-01771');
    expect(
      broken(vk.VkViewport, viewport, {
        device: { limits: { ...limits, maxBoundDescriptorSets: 0 } },
      }),
    ).toEqual([]);
  });

  test('an enumerant needs an extension that it offers', () => {
    const attachment = {
      format: IMAGE.format,
      samples: 1,
      loadOp: vk.VK_ATTACHMENT_LOAD_OP_CLEAR,
      finalLayout: vk.VK_IMAGE_LAYOUT_PRESENT_SRC_KHR,
    };
    expect(broken(vk.VkAttachmentDescription, attachment, { device })).toEqual([
      'finalLayout-parameter',
    ]);
    const presenting = { ...device, extensions: { VK_KHR_swapchain: 70 } };
    expect(broken(vk.VkAttachmentDescription, attachment, { device: presenting })).toEqual([]);
  });

  test('a profile that is none is refused', () => {
    expect(() => validate(vk.VkViewport, {}, { device: { limits: 3 } as never })).toThrow(
      /validate: device.*limits/,
    );
  });
});

describe('a message', () => {
  test('gives the value, or says that it was left out', () => {
    expect(messagesOf(vk.VkBufferCreateInfo, { size: 0, usage: 1 })).toEqual([
      'size is 0, and must be greater than 0',
    ]);
    expect(() =>
      assertValid(vk.VkImageCreateInfo, { ...IMAGE, extent: { height: 4, depth: 1 } }),
    ).toThrow(
      'VkImageCreateInfo.extent.width is left out, which makes it 0, and must be greater than 0',
    );
  });

  test('gives no reason from a struct that is not there', () => {
    expect(
      messagesOf(vk.VkRenderingInfo, {
        layerCount: 1,
        renderArea: { extent: { width: 0, height: 1 } },
      }),
    ).toEqual(['renderArea.extent.width is 0, and must be greater than 0']);
  });

  test('says what the device has no image of', () => {
    const formats = {
      VK_FORMAT_R8G8B8A8_UNORM: {
        VkFormatProperties: {
          linearTilingFeatures: 0,
          optimalTilingFeatures: 0,
          bufferFeatures: 0,
        },
      },
    };
    expect(messagesOf(vk.VkImageCreateInfo, IMAGE, { device: { formats } })).toEqual([
      'format is VK_FORMAT_R8G8B8A8_UNORM, imageType is VK_IMAGE_TYPE_2D, tiling is VK_IMAGE_TILING_OPTIMAL, flags is 0 and usage is VK_IMAGE_USAGE_SAMPLED_BIT, but the device has no such image',
    ]);
  });

  test('names each element that is at fault', () => {
    const issues = validate(vk.VkDeviceQueueCreateInfo, { pQueuePriorities: [2, 1, -1] });
    expect(issues.map(({ path, message }) => [path, message])).toEqual([
      [
        'VkDeviceQueueCreateInfo.pQueuePriorities[0]',
        'pQueuePriorities[0] is 2, and must be at most 1',
      ],
      [
        'VkDeviceQueueCreateInfo.pQueuePriorities[2]',
        'pQueuePriorities[2] is -1, and must be at least 0',
      ],
    ]);
  });

  test('names the feature to enable, and the usage to add', () => {
    const { vkd, device, issues } = openMockLayer();
    vkd.vkCreateSampler(device, { anisotropyEnable: true, maxAnisotropy: 1 });
    const buffer = vkd.vkCreateBuffer(device, {
      size: 16,
      usage: vk.VK_BUFFER_USAGE_INDEX_BUFFER_BIT,
    });
    vkd.vkBindBufferMemory(device, buffer, vkd.vkAllocateMemory(device, { allocationSize: 16 }), 0);
    const commandPool = vkd.vkCreateCommandPool(device, {});
    const [commands = 0n] = vkd.vkAllocateCommandBuffers(device, {
      commandPool,
      commandBufferCount: 1,
    });
    vkd.vkBeginCommandBuffer(commands, {});
    vkd.vkCmdFillBuffer(commands, buffer, 0, 4, 0);
    expect(issues.map(({ message }) => message)).toEqual([
      'anisotropyEnable is true, and must be false, as the samplerAnisotropy feature is not enabled',
      'the usage of dstBuffer is VK_BUFFER_USAGE_INDEX_BUFFER_BIT, and must include VK_BUFFER_USAGE_TRANSFER_DST_BIT',
    ]);
  });
});

test('listRules says where each rule comes from', () => {
  const sourceOf = (id: string) => listRules().find((rule) => rule.id === `VUID-${id}`)?.source;
  expect(sourceOf('VkBufferCreateInfo-sType-sType')).toBe('implicit');
  expect(sourceOf('VkBufferCreateInfo-size-00912')).toBe('compiled');
  expect(sourceOf('VkSwapchainCreateInfoKHR-minImageCount-01272')).toBe('written');
});
