import { describe, expect, test } from 'vitest';
import * as vk from '../../../generated/index.js';
import { assertValid, validate, ValidationError } from '../../../library/validate.js';
import { imageInfo } from './support/invalid-calls.js';
import { idsOf } from './support/package.js';

const check = (codec: vk.AnyCodec, value: unknown) => idsOf(validate(codec, value));
const queue = { queueFamilyIndex: 0, pQueuePriorities: [1] };
const image = imageInfo(vk);

describe('an issue', () => {
  test('has its id, its path, what was found, what is allowed, and a link', () => {
    const value = {
      pQueueCreateInfos: [
        queue,
        { ...queue, queueFamilyIndex: 1, sType: vk.VK_STRUCTURE_TYPE_SUBMIT_INFO },
      ],
    };
    expect(validate(vk.VkDeviceCreateInfo, value)).toEqual([
      {
        id: 'VUID-VkDeviceQueueCreateInfo-sType-sType',
        severity: 'error',
        path: 'VkDeviceCreateInfo.pQueueCreateInfos[1].sType',
        message:
          'sType is VK_STRUCTURE_TYPE_SUBMIT_INFO, but must be VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO',
        url: 'https://docs.vulkan.org/refpages/latest/refpages/source/VkDeviceQueueCreateInfo.html#VUID-VkDeviceQueueCreateInfo-sType-sType',
      },
    ]);
  });

  test('names enums and flags', () => {
    const [flags, samples, sharing] = validate(vk.VkImageCreateInfo, {
      ...image,
      flags: 1 | (1 << 31),
      samples: 3,
      sharingMode: 9,
    });
    expect(flags?.message).toContain('flags is VK_IMAGE_CREATE_SPARSE_BINDING_BIT | 0x80000000');
    expect(samples?.message).toContain(
      'samples is VK_SAMPLE_COUNT_1_BIT | VK_SAMPLE_COUNT_2_BIT, which is not a',
    );
    expect(sharing?.message).toBe(
      'sharingMode is 9, which is not a VkSharingMode. Use VK_SHARING_MODE_EXCLUSIVE or VK_SHARING_MODE_CONCURRENT',
    );
  });

  test('is thrown by assertValid', () => {
    expect(() => assertValid(vk.VkImageCreateInfo, image)).not.toThrow();
    const bad = () => assertValid(vk.VkImageCreateInfo, { ...image, usage: 0 });
    expect(bad).toThrow(ValidationError);
    expect(bad).toThrow(
      /^VkImageCreateInfo\.usage is 0.*\[VUID-VkImageCreateInfo-usage-requiredbitmask\]$/,
    );
  });

  test('in a struct held by value also breaks the rule of its holder', () => {
    expect(
      check(vk.VkImageViewCreateInfo, {
        image: 1n,
        subresourceRange: { aspectMask: 0, levelCount: 1, layerCount: 1 },
      }),
    ).toEqual([
      'VUID-VkImageSubresourceRange-aspectMask-requiredbitmask',
      'VUID-VkImageViewCreateInfo-subresourceRange-parameter',
    ]);
  });
});

describe('TYPE issues', () => {
  test.each([
    [
      { width: '800' },
      'TYPE-VkExtent2D-width',
      'width is "800", but must be an integer from 0 to 4294967295',
    ],
    [{ width: -1 }, 'TYPE-VkExtent2D-width', 'width is -1'],
    [{ height: 1.5 }, 'TYPE-VkExtent2D-height', 'height is 1.5'],
    [{ hieght: 1 }, 'TYPE-VkExtent2D-hieght', 'Did you mean height?'],
    [{ colour: 1 }, 'TYPE-VkExtent2D-colour', 'Its members are width and height'],
    [null, 'TYPE-VkExtent2D', 'VkExtent2D is null, but must be an object'],
    [[800, 600], 'TYPE-VkExtent2D', 'is an array'],
  ])('%j gives %s', (value, id, message) => {
    expect(validate(vk.VkExtent2D, value)).toMatchObject([
      { id, message: expect.stringContaining(message) },
    ]);
  });

  test('a wrong type is not reported again as a broken rule', () => {
    expect(check(vk.VkImageCreateInfo, { ...image, usage: 'sampled' })).toEqual([
      'TYPE-VkImageCreateInfo-usage',
    ]);
    expect(check(vk.VkDeviceQueueCreateInfo, { pQueuePriorities: 1 })).toEqual([
      'TYPE-VkDeviceQueueCreateInfo-pQueuePriorities',
    ]);
  });

  test('a bitfield has its own range, and a union one arm', () => {
    expect(check(vk.VkAccelerationStructureInstanceKHR, { mask: 256 })).toEqual([
      'TYPE-VkAccelerationStructureInstanceKHR-mask',
    ]);
    expect(check(vk.VkClearColorValue, { float32: [1], int32: [1] })).toEqual([
      'TYPE-VkClearColorValue',
    ]);
  });

  test('a chain element needs its sType, and a setting the type that it names', () => {
    expect(validate(vk.VkSemaphoreCreateInfo, { pNext: [{ initialValue: 1n }] })).toMatchObject([
      { id: 'TYPE-VkSemaphoreCreateInfo-pNext', path: 'VkSemaphoreCreateInfo.pNext[0].sType' },
    ]);
    const setting = {
      pLayerName: 'a',
      pSettingName: 'b',
      type: vk.VK_LAYER_SETTING_TYPE_STRING_EXT,
    };
    expect(check(vk.VkLayerSettingEXT, { ...setting, pValues: ['c'] })).toEqual([]);
    expect(check(vk.VkLayerSettingEXT, { ...setting, pValues: [1] })).toEqual([
      'TYPE-VkLayerSettingEXT-pValues',
    ]);
  });

  test('only a codec that is none throws', () => {
    expect(() => validate(vk.VkFormat as never, {})).toThrow('takes the codec of a struct');
  });
});

describe('arrays', () => {
  test('each element is checked, and one that is too short breaks the rule', () => {
    expect(validate(vk.VkSubmitInfo, { pCommandBuffers: [1n, 0n] })).toMatchObject([
      {
        id: 'VUID-VkSubmitInfo-pCommandBuffers-parameter',
        path: 'VkSubmitInfo.pCommandBuffers[1]',
      },
    ]);
    expect(check(vk.VkSubmitInfo, { pWaitSemaphores: [1n, 2n], pWaitDstStageMask: [1] })).toEqual([
      'VUID-VkSubmitInfo-pWaitDstStageMask-parameter',
    ]);
    expect(
      check(vk.VkPipelineDynamicStateCreateInfo, { pDynamicStates: Int32Array.of(0, 99) }),
    ).toEqual(['VUID-VkPipelineDynamicStateCreateInfo-pDynamicStates-parameter']);
  });

  test('SPIR-V is counted in bytes', () => {
    expect(check(vk.VkShaderModuleCreateInfo, { pCode: new Uint8Array(8) })).toEqual([]);
    expect(check(vk.VkShaderModuleCreateInfo, { codeSize: 12, pCode: [1, 2] })).toEqual([
      'VUID-VkShaderModuleCreateInfo-pCode-parameter',
    ]);
  });
});

describe('a selected union', () => {
  const { VK_GEOMETRY_TYPE_AABBS_KHR: geometryType } = vk;

  test('must hold the arm that its selector names', () => {
    const geometry = (value: object) =>
      check(vk.VkAccelerationStructureGeometryKHR, { geometryType, geometry: value });
    expect(geometry({ aabbs: {} })).toEqual([]);
    expect(geometry({ instances: {} })).toEqual([
      'VUID-VkAccelerationStructureGeometryKHR-aabbs-parameter',
    ]);
    expect(geometry({})).toEqual(['VUID-VkAccelerationStructureGeometryKHR-aabbs-parameter']);
    expect(geometry({ aabbs: { sType: 0 } })).toEqual([
      'VUID-VkAccelerationStructureGeometryAabbsDataKHR-sType-sType',
      'VUID-VkAccelerationStructureGeometryKHR-aabbs-parameter',
    ]);
  });

  test('may hold it under the name of another arm of the same type', () => {
    const data = { pStorageImage: { imageLayout: vk.VK_IMAGE_LAYOUT_GENERAL } };
    expect(
      check(vk.VkDescriptorGetInfoEXT, {
        type: vk.VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
        data,
      }),
    ).toEqual([]);
  });
});

describe('there is no false alarm', () => {
  test('for a member that the driver ignores', () => {
    expect(check(vk.VkSamplerCreateInfo, { compareEnable: false, compareOp: 99 })).toEqual([]);
    expect(check(vk.VkCommandBufferBeginInfo, { pInheritanceInfo: { sType: 0 } })).toEqual([]);
    expect(check(vk.VkDescriptorSetLayoutBinding, { descriptorCount: 4 })).toEqual([]);
  });

  test('for a pipeline state that is not in use, though one that is in use is checked', () => {
    const pipeline = (stage: number, rasterizerDiscardEnable: boolean, more = {}) =>
      check(vk.VkGraphicsPipelineCreateInfo, {
        pStages: [{ stage, module: 1n, pName: 'main' }],
        layout: 1n,
        pVertexInputState: {},
        pViewportState: { pViewports: [{ width: 1, height: 1 }], pScissors: [{}] },
        pInputAssemblyState: { topology: 99 },
        pRasterizationState: { rasterizerDiscardEnable },
        pMultisampleState: { rasterizationSamples: 0 },
        ...more,
      });
    expect(pipeline(vk.VK_SHADER_STAGE_MESH_BIT_EXT, true)).toEqual([]);
    expect(
      pipeline(vk.VK_SHADER_STAGE_VERTEX_BIT, false, {
        flags: vk.VK_PIPELINE_CREATE_LIBRARY_BIT_KHR,
      }),
    ).toEqual([]);
    expect(pipeline(vk.VK_SHADER_STAGE_VERTEX_BIT, false)).toEqual([
      'VUID-VkPipelineInputAssemblyStateCreateInfo-topology-parameter',
      'VUID-VkPipelineMultisampleStateCreateInfo-rasterizationSamples-parameter',
    ]);
  });

  test('for flags that a chained 64-bit field replaces', () => {
    const pNext = [{ sType: vk.VkImageUsageFlags2CreateInfoKHR.sType, usage: 4n }];
    expect(check(vk.VkImageCreateInfo, { ...image, usage: 0, pNext })).toEqual([]);
    expect(check(vk.VkImageCreateInfo, { ...image, usage: 0, pNext: 0x1000n })).toEqual([]);
  });

  test('for a struct that extends an element of the chain, or that may be repeated', () => {
    const culling = { sType: vk.VkPhysicalDeviceClusterCullingShaderFeaturesHUAWEI.sType };
    const rate = { sType: vk.VkPhysicalDeviceClusterCullingShaderVrsFeaturesHUAWEI.sType };
    expect(
      check(vk.VkDeviceCreateInfo, {
        pQueueCreateInfos: [queue],
        pNext: [{ ...culling, pNext: [rate] }],
      }),
    ).toEqual([]);
    expect(check(vk.VkDeviceCreateInfo, { pQueueCreateInfos: [queue], pNext: [rate] })).toEqual([
      'VUID-VkDeviceCreateInfo-pNext-pNext',
    ]);
    const slots = { sType: vk.VkDevicePrivateDataCreateInfo.sType };
    expect(
      check(vk.VkDeviceCreateInfo, { pQueueCreateInfos: [queue], pNext: [slots, slots] }),
    ).toEqual([]);
  });

  test("for a newer driver's values, or for what the driver has yet to write", () => {
    expect(check(vk.VkQueueFamilyProperties, { queueFlags: 1 << 30 })).toEqual([]);
    expect(
      check(vk.VkPresentInfoKHR, { pSwapchains: [1n], pImageIndices: [0], pResults: [12345] }),
    ).toEqual([]);
  });

  test('for a raw address, a function, a null descriptor, or a decoded union', () => {
    expect(
      check(vk.VkDeviceCreateInfo, { queueCreateInfoCount: 1, pQueueCreateInfos: 0x1000n }),
    ).toEqual([]);
    expect(check(vk.VkDebugReportCallbackCreateInfoEXT, { pfnCallback: () => false })).toEqual([]);
    const type = vk.VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR;
    expect(check(vk.VkDescriptorGetInfoEXT, { type, data: { accelerationStructure: 0n } })).toEqual(
      [],
    );
    const bytes = vk.encode(vk.VkClearValue, { color: { float32: [0.5, 1, 0, 1] } });
    expect(check(vk.VkClearValue, vk.decode(vk.VkClearValue, bytes))).toEqual([]);
  });
});
