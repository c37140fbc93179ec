import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import * as vk from 'vkts';
import { allocateHostMemory, descriptorTemplateLayout, loadVulkan } from 'vkts/commands';
import { nativeDriver } from 'vkts/native';
import { withValidation } from 'vkts/validate';
import { KHRONOS_LAYER, khronosLayer, lavapipe, useLavapipe } from '../../support/lavapipe.js';
import { needs, program } from '../../support/needs.js';
import { run, scratchFolder } from '../../support/run.js';

needs(lavapipe, khronosLayer, program('glslangValidator', 'glslang-tools'));
useLavapipe();

const COMPUTE = vk.VK_SHADER_STAGE_COMPUTE_BIT;
const WILD = 0xdead0n as never;

async function compile(stage: string, source: string): Promise<Uint8Array> {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, `main.${stage}`), `#version 450\n${source}`);
  const { status, stdout } = await run('glslangValidator', ['-V', '-o', 'out', `main.${stage}`], {
    cwd,
  });
  expect(status, stdout).toBe(0);
  return readFileSync(join(cwd, 'out'));
}

/** A device under `withValidation`. The test fails if either layer has anything to say. */
async function openDevice({ khronos = true } = {}) {
  const messages: string[] = [];
  const driver = withValidation(await nativeDriver(), {
    onIssue: ({ message }) => messages.push(message),
  });
  const global = loadVulkan(driver);
  const instance = global.vkCreateInstance({
    pApplicationInfo: { apiVersion: vk.VK_API_VERSION_1_4 },
    ppEnabledLayerNames: khronos ? [KHRONOS_LAYER] : [],
    ppEnabledExtensionNames: ['VK_EXT_debug_utils'],
  });
  const vki = global.forInstance(instance);
  vki.vkCreateDebugUtilsMessengerEXT(instance, {
    messageSeverity: vk.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
    messageType: vk.VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
    pfnUserCallback: (_severity, _type, data) => (messages.push(data?.pMessage ?? ''), false),
  });
  const gpu = vki.vkEnumeratePhysicalDevices(instance)[0]!;
  const device = vki.vkCreateDevice(gpu, {
    pQueueCreateInfos: [{ pQueuePriorities: [1] }],
    ppEnabledExtensionNames: [
      'VK_EXT_shader_object',
      'VK_EXT_external_memory_host',
      'VK_KHR_acceleration_structure',
      'VK_KHR_deferred_host_operations',
    ],
    pNext: [
      {
        sType: vk.VkPhysicalDeviceVulkan12Features.sType,
        imagelessFramebuffer: true,
        bufferDeviceAddress: true,
      },
      {
        sType: vk.VkPhysicalDeviceVulkan13Features.sType,
        inlineUniformBlock: true,
        dynamicRendering: true,
        subgroupSizeControl: true,
      },
      { sType: vk.VkPhysicalDeviceVulkan14Features.sType, pushDescriptor: true },
      { sType: vk.VkPhysicalDeviceShaderObjectFeaturesEXT.sType, shaderObject: true },
      {
        sType: vk.VkPhysicalDeviceAccelerationStructureFeaturesKHR.sType,
        accelerationStructure: true,
      },
    ],
  });
  const vkd = vki.forDevice(device);
  onTestFinished(() => expect(messages).toEqual([]));

  function createBuffer(
    usage: number,
    pNext: vk.VkMemoryAllocateInfoInit['pNext'] = [],
    size = 4096,
  ) {
    const handleTypes =
      pNext.length > 0 ? vk.VK_EXTERNAL_MEMORY_HANDLE_TYPE_HOST_ALLOCATION_BIT_EXT : 0;
    const external = { sType: vk.VkExternalMemoryBufferCreateInfo.sType, handleTypes };
    const buffer = vkd.vkCreateBuffer(device, { size, usage, pNext: [external] });
    const memory = vkd.vkAllocateMemory(device, { allocationSize: size, pNext });
    vkd.vkBindBufferMemory(device, buffer, memory, 0);
    const bytes = vkd.vkMapMemory(device, memory, 0, size);
    return { buffer, words: new Uint32Array(bytes.buffer, bytes.byteOffset, 4) };
  }

  function allocateSet(pBindings: vk.VkDescriptorSetLayoutBindingInit[]) {
    const setLayout = vkd.vkCreateDescriptorSetLayout(device, { pBindings });
    const descriptorPool = vkd.vkCreateDescriptorPool(device, {
      maxSets: 1,
      pPoolSizes: pBindings.map(({ descriptorType }) => ({
        type: descriptorType,
        descriptorCount: 16,
      })),
      pNext: [
        {
          sType: vk.VkDescriptorPoolInlineUniformBlockCreateInfo.sType,
          maxInlineUniformBlockBindings: 1,
        },
      ],
    });
    const [set] = vkd.vkAllocateDescriptorSets(device, {
      descriptorPool,
      pSetLayouts: [setLayout],
    });
    return { setLayout, set: set! };
  }

  function submit(
    record: (commands: bigint) => void,
    beginInfo: vk.VkCommandBufferBeginInfoInit = {},
  ) {
    const commandPool = vkd.vkCreateCommandPool(device, {});
    const [commands = 0n] = vkd.vkAllocateCommandBuffers(device, {
      commandPool,
      commandBufferCount: 1,
    });
    vkd.vkBeginCommandBuffer(commands, beginInfo);
    record(commands);
    vkd.vkEndCommandBuffer(commands);
    vkd.vkQueueSubmit(vkd.vkGetDeviceQueue(device, 0, 0), [{ pCommandBuffers: [commands] }]);
    vkd.vkDeviceWaitIdle(device);
  }
  return { driver, vki, gpu, vkd, device, createBuffer, allocateSet, submit };
}

// Khronos's layer itself follows some of these.
test('a wild pointer that the driver ignores is harmless', async () => {
  const { vkd, device, createBuffer, allocateSet, submit } = await openDevice({ khronos: false });
  const families = { queueFamilyIndexCount: 2, pQueueFamilyIndices: WILD };
  vkd.vkCreateBuffer(device, { size: 4, usage: 1, ...families });
  const extent = { width: 1, height: 1, depth: 1 };
  const format = vk.VK_FORMAT_R8G8B8A8_UNORM;
  vkd.vkCreateImage(device, {
    imageType: 1,
    format,
    extent,
    mipLevels: 1,
    arrayLayers: 1,
    samples: 1,
    usage: 1,
    ...families,
  });

  const descriptorType = vk.VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
  const { set } = allocateSet([
    { descriptorType, descriptorCount: 1, stageFlags: COMPUTE, pImmutableSamplers: WILD },
  ]);
  const pBufferInfo = [
    { buffer: createBuffer(vk.VK_BUFFER_USAGE_STORAGE_BUFFER_BIT).buffer, range: 4 },
  ];
  vkd.vkUpdateDescriptorSets(
    device,
    [{ dstSet: set, descriptorType, pBufferInfo, pImageInfo: WILD, pTexelBufferView: WILD }],
    [],
  );

  const renderPass = vkd.vkCreateRenderPass(device, {
    pAttachments: [{ format, samples: 1, finalLayout: vk.VK_IMAGE_LAYOUT_GENERAL }],
    pSubpasses: [{}],
  });
  const size = { width: 1, height: 1 };
  const usage = vk.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
  const pAttachmentImageInfos = [{ ...size, usage, layerCount: 1, pViewFormats: [format] }];
  vkd.vkCreateFramebuffer(device, {
    ...size,
    layers: 1,
    renderPass,
    flags: vk.VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT,
    attachmentCount: 1,
    pAttachments: WILD,
    pNext: [{ sType: vk.VkFramebufferAttachmentsCreateInfo.sType, pAttachmentImageInfos }],
  });

  const pCode = await compile('vert', 'void main() { gl_Position = vec4(0); }');
  const common = {
    layout: vkd.vkCreatePipelineLayout(device, {}),
    renderPass,
    pStages: [{ stage: 1, module: vkd.vkCreateShaderModule(device, { pCode }), pName: 'main' }],
    pVertexInputState: {},
    pInputAssemblyState: { topology: vk.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST },
    pTessellationState: WILD,
    pDepthStencilState: WILD,
    pColorBlendState: WILD,
  };
  const { pPipelines } = vkd.vkCreateGraphicsPipelines(device, 0n, [
    {
      ...common,
      pRasterizationState: { rasterizerDiscardEnable: true, lineWidth: 1 },
      pViewportState: WILD,
      pMultisampleState: WILD,
    },
    {
      ...common,
      pRasterizationState: { lineWidth: 1 },
      pMultisampleState: { rasterizationSamples: 1 },
      pViewportState: { viewportCount: 1, pViewports: WILD, scissorCount: 1, pScissors: WILD },
      pDynamicState: {
        pDynamicStates: [vk.VK_DYNAMIC_STATE_VIEWPORT, vk.VK_DYNAMIC_STATE_SCISSOR],
      },
    },
  ]);
  expect(pPipelines).not.toContain(0n);
  submit(() => {}, { pInheritanceInfo: WILD });
});

test('a shader binary goes out and comes back aligned', async () => {
  const { vki, gpu, vkd, device } = await openDevice();
  const { sType } = vk.VkShaderRequiredSubgroupSizeCreateInfoEXT;
  const properties = vki.vkGetPhysicalDeviceProperties2(gpu, {
    pNext: [{ sType: vk.VkPhysicalDeviceVulkan13Properties.sType }],
  });
  const requiredSubgroupSize = vk.findInChain(
    properties,
    vk.VkPhysicalDeviceVulkan13Properties,
  )!.minSubgroupSize;
  const create = (codeType: number, pCode: Uint8Array) =>
    vkd.vkCreateShadersEXT(device, [
      { stage: COMPUTE, codeType, pCode, pName: 'main', pNext: [{ sType, requiredSubgroupSize }] },
    ]);
  const { pShaders } = create(
    vk.VK_SHADER_CODE_TYPE_SPIRV_EXT,
    await compile('comp', 'void main() {}'),
  );
  const binary = vkd.vkGetShaderBinaryDataEXT(device, pShaders[0]!);
  expect(create(vk.VK_SHADER_CODE_TYPE_BINARY_EXT, binary).result).toBe(vk.VK_SUCCESS);
});

test('an acceleration structure is written with no descriptorCount', async () => {
  const { vkd, device, createBuffer, allocateSet } = await openDevice();
  const { buffer } = createBuffer(vk.VK_BUFFER_USAGE_ACCELERATION_STRUCTURE_STORAGE_BIT_KHR);
  const scene = vkd.vkCreateAccelerationStructureKHR(device, { buffer, size: 1024 });
  const descriptorType = vk.VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR;
  const { set } = allocateSet([{ descriptorType, descriptorCount: 2, stageFlags: COMPUTE }]);
  const { sType } = vk.VkWriteDescriptorSetAccelerationStructureKHR;
  const pNext = [{ sType, pAccelerationStructures: [scene, scene] }];
  vkd.vkUpdateDescriptorSets(device, [{ dstSet: set, descriptorType, pNext }], []);
});

describe('a shader that adds a uniform block to its output', () => {
  const STORAGE = vk.VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
  const INLINE = vk.VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK;
  const BIND_POINT = vk.VK_PIPELINE_BIND_POINT_COMPUTE;
  const SOURCE = `
    layout(binding = 0) uniform In { uvec4 value; };
    layout(binding = 1) buffer Out { uvec4 sum; };
    void main() { sum += value; }`;
  const bindings = (descriptorType: number, descriptorCount: number) => [
    { binding: 0, descriptorType, descriptorCount, stageFlags: COMPUTE },
    { binding: 1, descriptorType: STORAGE, descriptorCount: 1, stageFlags: COMPUTE },
  ];

  async function openPipeline(
    { vkd, device, submit }: Awaited<ReturnType<typeof openDevice>>,
    setLayout: bigint,
  ) {
    const layout = vkd.vkCreatePipelineLayout(device, { pSetLayouts: [setLayout] });
    const module = vkd.vkCreateShaderModule(device, { pCode: await compile('comp', SOURCE) });
    const { pPipelines } = vkd.vkCreateComputePipelines(device, 0n, [
      { layout, stage: { stage: COMPUTE, module, pName: 'main' } },
    ]);
    const dispatch = (bind: (commands: bigint) => void) =>
      submit((commands) => {
        vkd.vkCmdBindPipeline(commands, BIND_POINT, pPipelines[0]!);
        bind(commands);
        vkd.vkCmdDispatch(commands, 1, 1, 1);
      });
    return { layout, dispatch };
  }

  test('gets an inline block from a template, and from a write with no descriptorCount', async () => {
    const context = await openDevice();
    const { vkd, device } = context;
    const { set, setLayout } = context.allocateSet(bindings(INLINE, 16));
    const { layout, dispatch } = await openPipeline(context, setLayout);
    const bind = (commands: bigint) =>
      vkd.vkCmdBindDescriptorSets(commands, BIND_POINT, layout, 0, [set], []);
    const { buffer, words } = context.createBuffer(vk.VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    words.fill(0);

    const { entries, pack } = descriptorTemplateLayout({
      value: { dstBinding: 0, descriptorType: INLINE, descriptorCount: 16 },
      sum: { dstBinding: 1, descriptorType: STORAGE },
    });
    const template = vkd.vkCreateDescriptorUpdateTemplate(device, {
      pDescriptorUpdateEntries: entries,
      descriptorSetLayout: setLayout,
    });
    vkd.vkUpdateDescriptorSetWithTemplate(
      device,
      set,
      template,
      pack({ value: Uint32Array.of(1, 2, 3, 4), sum: { buffer, range: 16 } }),
    );
    dispatch(bind);
    expect([...words]).toEqual([1, 2, 3, 4]);

    const pNext = [
      {
        sType: vk.VkWriteDescriptorSetInlineUniformBlock.sType,
        pData: Uint32Array.of(10, 20, 30, 40),
      },
    ];
    vkd.vkUpdateDescriptorSets(device, [{ dstSet: set, descriptorType: INLINE, pNext }], []);
    dispatch(bind);
    expect([...words]).toEqual([11, 22, 33, 44]);
  });

  test('gets pushed buffers, one of them over imported host memory', async () => {
    const context = await openDevice();
    const { driver, vki, gpu, vkd, device } = context;
    const Host = vk.VkPhysicalDeviceExternalMemoryHostPropertiesEXT;
    const properties = vki.vkGetPhysicalDeviceProperties2(gpu, { pNext: [{ sType: Host.sType }] });
    const alignment = vk.findInChain(properties, Host)!.minImportedHostPointerAlignment;
    const host = allocateHostMemory(driver, alignment, alignment);
    const handleType = vk.VK_EXTERNAL_MEMORY_HANDLE_TYPE_HOST_ALLOCATION_BIT_EXT;
    expect(
      vkd.vkGetMemoryHostPointerPropertiesEXT(device, handleType, host.bytes).memoryTypeBits & 1,
    ).toBe(1);
    const imported = {
      sType: vk.VkImportMemoryHostPointerInfoEXT.sType,
      handleType,
      pHostPointer: host.address,
    };
    const output = context.createBuffer(
      vk.VK_BUFFER_USAGE_STORAGE_BUFFER_BIT,
      [imported],
      Number(alignment),
    );
    const input = context.createBuffer(vk.VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT);
    input.words.set([1, 2, 3, 4]);

    const UNIFORM = vk.VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER;
    const flags = vk.VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT;
    const setLayout = vkd.vkCreateDescriptorSetLayout(device, {
      flags,
      pBindings: bindings(UNIFORM, 1),
    });
    const { layout, dispatch } = await openPipeline(context, setLayout);
    const { entries, pack } = descriptorTemplateLayout({
      sum: { dstBinding: 1, descriptorType: STORAGE },
      value: { dstBinding: 0, descriptorType: UNIFORM },
    });
    const descriptorUpdateTemplate = vkd.vkCreateDescriptorUpdateTemplate(device, {
      pDescriptorUpdateEntries: entries,
      templateType: vk.VK_DESCRIPTOR_UPDATE_TEMPLATE_TYPE_PUSH_DESCRIPTORS,
      pipelineBindPoint: BIND_POINT,
      pipelineLayout: layout,
    });
    const pData = pack({
      value: { buffer: input.buffer, range: 16 },
      sum: { buffer: output.buffer, range: 16 },
    });
    dispatch((commands) =>
      vkd.vkCmdPushDescriptorSetWithTemplate(commands, descriptorUpdateTemplate, layout, 0, pData),
    );
    dispatch((commands) =>
      vkd.vkCmdPushDescriptorSetWithTemplate2(commands, {
        descriptorUpdateTemplate,
        layout,
        pData,
      }),
    );
    expect([...new Uint32Array(host.bytes.buffer, host.bytes.byteOffset, 4)]).toEqual([2, 4, 6, 8]);
  });
});
