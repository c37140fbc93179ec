import { describe, expect, test } from 'vitest';
import * as vk from '../../../../generated/index.js';
import { listRules, validate } from '../../../../library/validate.js';
import { EMPTY_SHADERS } from '../../../support/empty-shaders.js';
import { openMockLayer, type MockSetup } from '../support/mock-layer.js';
import { broken, endOf, IMAGE, linkOf } from './support.js';

// Where a sentence, read to the letter, would condemn a valid program. Each test has the valid
// program, and one that does break the rule.

function open(setup: MockSetup = {}) {
  const layer = openMockLayer(setup);
  const { vkd, device, drain } = layer;
  const commandPool = vkd.vkCreateCommandPool(device, {});
  const allocate = (level = 0) =>
    vkd.vkAllocateCommandBuffers(device, { commandPool, level, commandBufferCount: 1 })[0]!;
  const memory = vkd.vkAllocateMemory(device, { allocationSize: 1024 });
  const buffer = (info) => {
    const made = vkd.vkCreateBuffer(device, { size: 64, ...info });
    vkd.vkBindBufferMemory(device, made, memory, 0);
    return made;
  };
  const image = (info) => {
    const made = vkd.vkCreateImage(device, { ...IMAGE, ...info });
    vkd.vkBindImageMemory(device, made, memory, 0);
    return made;
  };
  const ends = (_done: unknown) => drain().map(endOf);
  const commands = allocate();
  vkd.vkBeginCommandBuffer(commands, {});
  return { ...layer, allocate, commands, buffer, image, ends };
}

describe('a feature is enabled', () => {
  const barrier = (setup: MockSetup) => {
    const { vkd, commands, ends } = open(setup);
    return ends(vkd.vkCmdPipelineBarrier2(commands, {}));
  };

  test('through any struct that has it', () => {
    expect(barrier({})).toEqual(['synchronization2-03848']);
    for (const struct of [
      vk.VkPhysicalDeviceSynchronization2Features,
      vk.VkPhysicalDeviceVulkan13Features,
    ]) {
      expect(barrier({ device: { pNext: [linkOf(struct, { synchronization2: true })] } })).toEqual(
        [],
      );
    }
  });

  test('through pEnabledFeatures, or through VkPhysicalDeviceFeatures2', () => {
    const features = { wideLines: true };
    const widen = (device) => {
      const { vkd, commands, ends } = open({ device });
      return ends(vkd.vkCmdSetLineWidth(commands, 2));
    };
    expect(widen({})).toEqual(['lineWidth-00788']);
    expect(widen({ pEnabledFeatures: features })).toEqual([]);
    expect(widen({ pNext: [linkOf(vk.VkPhysicalDeviceFeatures2, { features })] })).toEqual([]);
  });

  test('by an extension that had no feature bit', () => {
    const draw = (extensions: string[]) => {
      const { vkd, commands, buffer, ends } = open({ extensions });
      const indirect = buffer({ usage: vk.VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT });
      const all = ends(vkd.vkCmdDrawIndirectCount(commands, indirect, 0, indirect, 0, 1, 16));
      // It has no render pass instance and no pipeline.
      return all.filter((end) => !/renderpass|08606/.test(end));
    };
    expect(draw([])).toEqual(['None-04445']);
    expect(draw(['VK_KHR_draw_indirect_count'])).toEqual([]);
  });
});

test('a chained 64-bit mask replaces the member', () => {
  const { vkd, commands, buffer, ends } = open();
  const fill = (usage: number, wide: bigint) => {
    const pNext = [linkOf(vk.VkBufferUsageFlags2CreateInfo, { usage: wide })];
    return ends(vkd.vkCmdFillBuffer(commands, buffer({ usage, pNext }), 0, 4, 0));
  };
  expect(fill(0, vk.VK_BUFFER_USAGE_2_TRANSFER_DST_BIT)).toEqual([]);
  expect(fill(vk.VK_BUFFER_USAGE_TRANSFER_DST_BIT, vk.VK_BUFFER_USAGE_2_INDEX_BUFFER_BIT)).toEqual([
    'dstBuffer-00029',
  ]);
});

describe('in a graphics pipeline', () => {
  const stagesOf = (...stages: number[]) =>
    stages.map((stage) => ({ stage, module: 1n, pName: 'main' }));
  const PIPELINE = {
    pStages: stagesOf(vk.VK_SHADER_STAGE_VERTEX_BIT, vk.VK_SHADER_STAGE_FRAGMENT_BIT),
    pVertexInputState: {},
    pInputAssemblyState: { topology: vk.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST },
    pViewportState: { pViewports: [{ width: 1, height: 1 }], pScissors: [{}] },
    pRasterizationState: { lineWidth: 1 },
    pMultisampleState: { rasterizationSamples: 1 },
  };

  /** What the layer says, which `validate` must not go beyond. */
  function create(changes) {
    const pEnabledFeatures = { tessellationShader: true };
    const pNext = [linkOf(vk.VkPhysicalDeviceVulkan13Features, { dynamicRendering: true })];
    const { vkd, device, ends } = open({ device: { pEnabledFeatures, pNext } });
    const module = vkd.vkCreateShaderModule(device, { pCode: EMPTY_SHADERS });
    const info = { ...PIPELINE, layout: vkd.vkCreatePipelineLayout(device, {}), ...changes };
    info.pStages = info.pStages.map((stage) => ({ ...stage, module }));
    const found = ends(vkd.vkCreateGraphicsPipelines(device, 0n, [info]));
    expect(found).toEqual(expect.arrayContaining(broken(vk.VkGraphicsPipelineCreateInfo, info)));
    return found;
  }

  test('a state that is not in use has no rules', () => {
    const pTessellationState = { patchControlPoints: 0 };
    expect(create({ pTessellationState })).toEqual([]);
    const pStages = stagesOf(
      vk.VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT,
      vk.VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT,
    );
    const pInputAssemblyState = { topology: vk.VK_PRIMITIVE_TOPOLOGY_PATCH_LIST };
    expect(
      create({
        pTessellationState,
        pInputAssemblyState,
        pStages: [...PIPELINE.pStages, ...pStages],
      }),
    ).toEqual(['patchControlPoints-01214']);
  });

  test('dynamic state makes a member ignored', () => {
    const wrong = {
      pViewportState: { pViewports: [{ height: 1 }], pScissors: [{ offset: { x: -1 } }] },
      pRasterizationState: { lineWidth: 0 },
    };
    const pDynamicStates = [
      vk.VK_DYNAMIC_STATE_VIEWPORT,
      vk.VK_DYNAMIC_STATE_SCISSOR,
      vk.VK_DYNAMIC_STATE_LINE_WIDTH,
    ];
    expect(create({ ...wrong, pDynamicState: { pDynamicStates } })).toEqual([]);
    expect(create(wrong).sort()).toEqual(['pDynamicStates-00749', 'width-01770', 'x-02821']);
    expect(
      broken(vk.VkGraphicsPipelineCreateInfo, { ...PIPELINE, ...wrong, layout: 1n }).sort(),
    ).toEqual(['width-01770', 'x-02821']);
  });
});

test('a primary command buffer ignores its inheritance info', () => {
  const { vkd, allocate, ends } = open();
  const begin = (level: number) =>
    ends(
      vkd.vkBeginCommandBuffer(allocate(level), {
        pInheritanceInfo: { occlusionQueryEnable: true },
      }),
    );
  expect(begin(vk.VK_COMMAND_BUFFER_LEVEL_PRIMARY)).toEqual([]);
  expect(begin(vk.VK_COMMAND_BUFFER_LEVEL_SECONDARY)).toEqual(['occlusionQueryEnable-00056']);
});

test('pushing descriptors ignores dstSet', () => {
  const { vkd, device, commands, buffer, ends } = open({ extensions: ['VK_KHR_push_descriptor'] });
  const descriptorType = vk.VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER;
  const setLayout = vkd.vkCreateDescriptorSetLayout(device, {
    flags: vk.VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT,
    pBindings: [{ descriptorType, descriptorCount: 1, stageFlags: vk.VK_SHADER_STAGE_ALL }],
  });
  const layout = vkd.vkCreatePipelineLayout(device, { pSetLayouts: [setLayout] });
  const writes = [
    {
      descriptorType,
      pBufferInfo: [{ buffer: buffer({ usage: vk.VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT }), range: 4 }],
    },
  ];
  expect(ends(vkd.vkCmdPushDescriptorSet(commands, 0, layout, 0, writes))).toEqual([]);
  expect(ends(vkd.vkUpdateDescriptorSets(device, writes, []))).toContain('dstSet-00320');
});

test("an array's name stands for each of its elements", () => {
  const { vkd, device, ends } = open();
  const queue = vkd.vkGetDeviceQueue(device, 0, 0);
  const submit = (...pWaitDstStageMask: number[]) => {
    const pWaitSemaphores = pWaitDstStageMask.map(() => vkd.vkCreateSemaphore(device, {}));
    const batches = [
      { pSignalSemaphores: pWaitSemaphores },
      { pWaitSemaphores, pWaitDstStageMask },
    ];
    return ends(vkd.vkQueueSubmit(queue, batches, 0n));
  };
  expect(submit()).toEqual([]);
  expect(submit(vk.VK_PIPELINE_STAGE_TRANSFER_BIT, 0)).toEqual(['pWaitDstStageMask-03937']);
});

test('VK_REMAINING_MIP_LEVELS and VK_WHOLE_SIZE stand for a number', () => {
  const { vkd, device, commands, image, buffer, ends } = open();
  const sliced = image({
    imageType: vk.VK_IMAGE_TYPE_3D,
    flags: vk.VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT,
    mipLevels: 2,
  });
  const view = (baseMipLevel: number) => {
    const subresourceRange = {
      aspectMask: 1,
      baseMipLevel,
      levelCount: vk.VK_REMAINING_MIP_LEVELS,
      layerCount: 1,
    };
    const info = {
      image: sliced,
      viewType: vk.VK_IMAGE_VIEW_TYPE_2D,
      format: IMAGE.format,
      subresourceRange,
    };
    return ends(vkd.vkCreateImageView(device, info));
  };
  expect(view(1)).toEqual([]);
  expect(view(0)).toEqual(['image-04970']);

  const target = buffer({ usage: vk.VK_BUFFER_USAGE_TRANSFER_DST_BIT });
  expect(ends(vkd.vkCmdFillBuffer(commands, target, 0, vk.VK_WHOLE_SIZE, 0))).toEqual([]);
  expect(ends(vkd.vkCmdFillBuffer(commands, target, 0, 68, 0))).toEqual(['size-00027']);
});

test('a stage bit stands for others', () => {
  const read = (srcStageMask: bigint) =>
    broken(vk.VkMemoryBarrier2, { srcStageMask, srcAccessMask: vk.VK_ACCESS_2_UNIFORM_READ_BIT });
  expect(read(vk.VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT)).toEqual([]);
  expect(read(vk.VK_PIPELINE_STAGE_2_PRE_RASTERIZATION_SHADERS_BIT)).toEqual([]);
  expect(read(vk.VK_PIPELINE_STAGE_2_COPY_BIT)).toEqual(['srcAccessMask-03904']);
});

test('a member of a struct that is not chained reads as zero', () => {
  const info = { layerCount: 1, renderArea: { extent: { width: 0, height: 1 } } };
  const areas = linkOf(vk.VkDeviceGroupRenderPassBeginInfo, {
    deviceMask: 1,
    pDeviceRenderAreas: [{ extent: { width: 1, height: 1 } }],
  });
  expect(broken(vk.VkRenderingInfo, info)).toEqual(['None-08994']);
  expect(broken(vk.VkRenderingInfo, { ...info, pNext: [areas] })).toEqual([]);
});

test('a bare `flags` is that of the chained struct which the sentence has named', () => {
  const micromaps = (flags: bigint) => {
    const pNext = [linkOf(vk.VkPipelineCreateFlags2CreateInfo, { flags })];
    return broken(vk.VkRayTracingPipelineCreateInfoKHR, { pNext }).filter(
      (end) => end === 'flags-10392',
    );
  };
  const both =
    vk.VK_PIPELINE_CREATE_2_RAY_TRACING_OPACITY_MICROMAP_BIT_KHR |
    vk.VK_PIPELINE_CREATE_2_DISALLOW_OPACITY_MICROMAP_BIT_ARM;
  expect(micromaps(both)).toEqual(['flags-10392']);
  expect(micromaps(vk.VK_PIPELINE_CREATE_2_DISALLOW_OPACITY_MICROMAP_BIT_ARM)).toEqual([]);
});

test('a sentence that mixes "and" with "or" is not compiled', () => {
  const compiled = listRules().flatMap(({ id, source }) => (source === 'compiled' ? id : []));
  expect(compiled).not.toContain('VUID-VkRenderingInfo-pNext-06112');
  expect(compiled).toContain('VUID-VkRenderingInfo-pNext-06077');
});

test('a rule that came after programs which break it is a warning', () => {
  const issues = validate(vk.VkImageCreateInfo, {
    ...IMAGE,
    initialLayout: vk.VK_IMAGE_LAYOUT_PREINITIALIZED,
  });
  expect(issues).toMatchObject([
    { id: 'VUID-VkImageCreateInfo-initialLayout-12478', severity: 'warning' },
  ]);
  expect(validate(vk.VkImageCreateInfo, { ...IMAGE, mipLevels: 0 })).toMatchObject([
    { severity: 'error' },
  ]);
});
