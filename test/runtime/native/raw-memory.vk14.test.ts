import { describe, expect, test } from 'vitest';
import * as vk from 'vkts';
import { allocateHostMemory, descriptorTemplateLayout } from 'vkts/commands';
import { khronosLayer, lavapipe, useLavapipe } from '../../support/lavapipe.js';
import { needs, program } from '../../support/needs.js';
import { BIND_POINT, compile, COMPUTE, openDevice } from './compute-device.js';

needs(lavapipe, khronosLayer, program('glslangValidator', 'glslang-tools'));
useLavapipe();

const STORAGE = vk.VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
const WILD = 0xdead0n as never;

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
    pAttachments: [
      {
        format,
        samples: 1,
        loadOp: vk.VK_ATTACHMENT_LOAD_OP_DONT_CARE,
        finalLayout: vk.VK_IMAGE_LAYOUT_GENERAL,
      },
    ],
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
    {
      flags: vk.VK_PIPELINE_CREATE_LIBRARY_BIT_KHR,
      pNext: [
        {
          sType: vk.VkGraphicsPipelineLibraryCreateInfoEXT.sType,
          flags: vk.VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT,
        },
      ],
      pVertexInputState: common.pVertexInputState,
      pInputAssemblyState: common.pInputAssemblyState,
      pViewportState: WILD,
      pMultisampleState: WILD,
      pColorBlendState: WILD,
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

test('a ray hits an instance that a flat matrix placed, in a scene written with no count', async () => {
  const { vkd, device, createBuffer, allocateSet, createPipeline, submit } = await openDevice();
  const usage =
    vk.VK_BUFFER_USAGE_ACCELERATION_STRUCTURE_STORAGE_BIT_KHR |
    vk.VK_BUFFER_USAGE_ACCELERATION_STRUCTURE_BUILD_INPUT_READ_ONLY_BIT_KHR |
    vk.VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT |
    vk.VK_BUFFER_USAGE_STORAGE_BUFFER_BIT;
  const flags = vk.VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT;
  const size = 1 << 16;
  const allocate = () =>
    createBuffer(usage, [{ sType: vk.VkMemoryAllocateFlagsInfo.sType, flags }], size);

  function upload(data: ArrayBufferLike) {
    const { buffer, bytes } = allocate();
    bytes.set(new Uint8Array(data));
    return { deviceAddress: vkd.vkGetBufferDeviceAddress(device, { buffer }) };
  }

  function build(type: number, geometry: vk.VkAccelerationStructureGeometryKHRInit) {
    const built = vkd.vkCreateAccelerationStructureKHR(device, {
      type,
      size,
      buffer: allocate().buffer,
    });
    const scratchData = upload(new ArrayBuffer(0));
    const info = { type, dstAccelerationStructure: built, pGeometries: [geometry], scratchData };
    submit((commands) =>
      vkd.vkCmdBuildAccelerationStructuresKHR(commands, [info], [[{ primitiveCount: 1 }]]),
    );
    return built;
  }

  const triangles = {
    vertexFormat: vk.VK_FORMAT_R32G32B32_SFLOAT,
    vertexData: upload(Float32Array.of(-1, -1, 0, 1, -1, 0, 0, 1, 0).buffer),
    vertexStride: 12,
    maxVertex: 2,
    indexType: vk.VK_INDEX_TYPE_NONE_KHR,
  };
  const accelerationStructure = build(vk.VK_ACCELERATION_STRUCTURE_TYPE_BOTTOM_LEVEL_KHR, {
    geometryType: vk.VK_GEOMETRY_TYPE_TRIANGLES_KHR,
    geometry: { triangles },
  });
  const instance = vk.encode(vk.VkAccelerationStructureInstanceKHR, {
    transform: { matrix: [1, 0, 0, 20, 0, 1, 0, 30, 0, 0, 1, 7] },
    mask: 0xff,
    accelerationStructureReference: vkd.vkGetAccelerationStructureDeviceAddressKHR(device, {
      accelerationStructure,
    }),
  });
  const scene = build(vk.VK_ACCELERATION_STRUCTURE_TYPE_TOP_LEVEL_KHR, {
    geometryType: vk.VK_GEOMETRY_TYPE_INSTANCES_KHR,
    geometry: { instances: { data: upload(instance.buffer) } },
  });

  const descriptorType = vk.VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR;
  const { set, setLayout } = allocateSet([
    { binding: 0, descriptorType, descriptorCount: 1, stageFlags: COMPUTE },
    { binding: 1, descriptorType: STORAGE, descriptorCount: 1, stageFlags: COMPUTE },
  ]);
  const { buffer, words } = allocate();
  const { sType } = vk.VkWriteDescriptorSetAccelerationStructureKHR;
  const writes = [
    { dstSet: set, descriptorType, pNext: [{ sType, pAccelerationStructures: [scene] }] },
    { dstSet: set, dstBinding: 1, descriptorType: STORAGE, pBufferInfo: [{ buffer, range: 4 }] },
  ];
  vkd.vkUpdateDescriptorSets(device, writes, []);
  const { layout, dispatch } = await createPipeline(
    setLayout,
    `#extension GL_EXT_ray_query : require
    layout(binding = 0) uniform accelerationStructureEXT scene;
    layout(binding = 1) buffer Out { uint depth; };
    void main() {
      rayQueryEXT ray;
      rayQueryInitializeEXT(ray, scene, gl_RayFlagsOpaqueEXT, 0xff, vec3(20, 30, 0), 0, vec3(0, 0, 1), 99);
      while (rayQueryProceedEXT(ray)) {}
      depth = uint(round(rayQueryGetIntersectionTEXT(ray, true)));
    }`,
  );
  dispatch((commands) => vkd.vkCmdBindDescriptorSets(commands, BIND_POINT, layout, 0, [set], []));
  expect(words[0]).toBe(7);
});

describe('a shader that adds a uniform block to its output', () => {
  const INLINE = vk.VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK;
  const SOURCE = `
    layout(binding = 0) uniform In { uvec4 value; };
    layout(binding = 1) buffer Out { uvec4 sum; };
    void main() { sum += value; }`;
  const bindings = (descriptorType: number, descriptorCount: number) => [
    { binding: 0, descriptorType, descriptorCount, stageFlags: COMPUTE },
    { binding: 1, descriptorType: STORAGE, descriptorCount: 1, stageFlags: COMPUTE },
  ];

  test('gets an inline block from a template, and from a write with no descriptorCount', async () => {
    const context = await openDevice();
    const { vkd, device } = context;
    const { set, setLayout } = context.allocateSet(bindings(INLINE, 16));
    const { layout, dispatch } = await context.createPipeline(setLayout, SOURCE);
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

  test.for(['a parameter', 'a member'])('gets buffers whose pData is %s', async (form) => {
    // Khronos's layer overwrites the handles in the struct, and then loses track of the push.
    const context = await openDevice({ khronos: form === 'a parameter' });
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
    const { layout, dispatch } = await context.createPipeline(setLayout, SOURCE);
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
      form === 'a parameter'
        ? vkd.vkCmdPushDescriptorSetWithTemplate(
            commands,
            descriptorUpdateTemplate,
            layout,
            0,
            pData,
          )
        : vkd.vkCmdPushDescriptorSetWithTemplate2(commands, {
            descriptorUpdateTemplate,
            layout,
            pData,
          }),
    );
    // The output is the imported host memory.
    expect([...new Uint32Array(host.bytes.buffer, host.bytes.byteOffset, 4)]).toEqual([1, 2, 3, 4]);
  });
});
