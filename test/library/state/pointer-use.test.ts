import { describe, expect, test } from 'vitest';
import * as vk from '../../../generated/index.js';
import { loadVulkan, type DeviceCommands } from '../../../generated/commands.js';
import { writtenMembers } from '../../../generator/emit/commands/filled-members.js';
import { layOutCommands } from '../../../generator/layout/command.js';
import { mayBeIgnored } from '../../../generator/layout/members.js';
import { referenceDevice } from '../../../library/reference.js';
import { POINTER_CONDITIONS } from '../../../library/state/pointer-use/index.js';
import { withValidation } from '../../../library/validate.js';
import { DEVICE, INSTANCE, mockDriver } from '../../runtime/call/mock-driver.js';
import { pinnedLayout } from '../../support/pinned.js';

/** A raw address, which the types take for few pointers. */
type Pointer = never;
type Program = (vkd: DeviceCommands, pointer: Pointer) => unknown;

/** Runs a program with a pointer to zeroed memory, and says whether anything read that memory. */
function watch(program: Program, isValidated = true) {
  const { driver, c } = mockDriver();
  const pointer = c.place(new Uint8Array(4096));
  let isRead = false;
  let handles = 0x100n;
  const watched = {
    ...driver,
    memory: {
      ...driver.memory,
      view(address: bigint, size: number) {
        isRead ||= address === pointer;
        return driver.memory.view(address, size);
      },
    },
    lookup:
      (name: string) =>
      (...words: (number | bigint)[]) => {
        // A set layout always gets the same handle, as it would from an allocator.
        const handle = name === 'vkCreateDescriptorSetLayout' ? 0x50n : handles++;
        if (/^vk(Create|Allocate)/.test(name)) c.setU64(words.at(-1) as bigint, 0, handle);
        return 0;
      },
  };
  const issues: string[] = [];
  const layered = withValidation(watched, { onIssue: ({ path }) => issues.push(path) });
  const vkd = loadVulkan(isValidated ? layered : watched)
    .forInstance(INSTANCE)
    .forDevice(DEVICE);
  program(vkd, pointer as Pointer);
  return { isRead, issues };
}

type Pipeline = vk.VkGraphicsPipelineCreateInfoInit;
const stages = (...bits: number[]) => bits.map((stage) => ({ stage, pName: 'main' }));
const dynamic = (...pDynamicStates: number[]) => ({ pDynamicState: { pDynamicStates } });
const DISCARDS = { pRasterizationState: { rasterizerDiscardEnable: true } };
const MESH = { pStages: stages(vk.VK_SHADER_STAGE_MESH_BIT_EXT) };
const [VERTEX_INPUT, PRE_RASTERIZATION, FRAGMENT_SHADER, FRAGMENT_OUTPUT] = [1, 2, 4, 8];
const COLOR = vk.VK_FORMAT_R8G8B8A8_UNORM;
const ONE_SAMPLE = { rasterizationSamples: 1 };

const link = (codec: vk.AnyCodec, members: object) => ({ sType: codec.sType, ...members }) as never;
const subsets = (flags: number) => link(vk.VkGraphicsPipelineLibraryCreateInfoEXT, { flags });
const linking = (...pLibraries: bigint[]) =>
  link(vk.VkPipelineLibraryCreateInfoKHR, { pLibraries });
const rendering = (members: object) => link(vk.VkPipelineRenderingCreateInfo, members);
const WITH_COLOR = { pNext: [rendering({ pColorAttachmentFormats: [COLOR] })] };

function createPipeline(vkd: DeviceCommands, info: Pipeline): bigint {
  const whole = {
    pStages: stages(vk.VK_SHADER_STAGE_VERTEX_BIT),
    pRasterizationState: {},
    ...info,
  };
  return vkd.vkCreateGraphicsPipelines(DEVICE, 0n, [whole]).pPipelines[0]!;
}

function renderPass(vkd: DeviceCommands, subpass: vk.VkSubpassDescriptionInit): bigint {
  return vkd.vkCreateRenderPass(DEVICE, { pSubpasses: [{}, subpass] });
}

/** A pipeline with the pointer where `place` puts it. */
const pipeline =
  (place: (pointer: Pointer) => Pipeline) =>
  (rest: Pipeline | ((vkd: DeviceCommands) => Pipeline) = {}): Program =>
  (vkd, pointer) =>
    createPipeline(vkd, { ...(typeof rest === 'function' ? rest(vkd) : rest), ...place(pointer) });
const state = (member: keyof Pipeline) => pipeline((pointer) => ({ [member]: pointer }));
const ofViewport = (codec: vk.AnyCodec, member: string, rest: object) =>
  pipeline((pointer) => ({
    pViewportState: { pNext: [link(codec, { ...rest, [member]: pointer })] },
  }));
const inSubpass = (subpass: vk.VkSubpassDescriptionInit) => (vkd: DeviceCommands) => ({
  renderPass: renderPass(vkd, subpass),
  subpass: 1,
});
const afterLibrary = (library: Pipeline, own: number) => (vkd: DeviceCommands) => {
  const inner = createPipeline(vkd, { ...library, pNext: [subsets(PRE_RASTERIZATION)] });
  const outer = createPipeline(vkd, { pNext: [linking(inner)] });
  return { pNext: [subsets(own), linking(outer)] };
};

const buffer =
  (sharingMode: number): Program =>
  (vkd, pQueueFamilyIndices) =>
    vkd.vkCreateBuffer(DEVICE, { sharingMode, queueFamilyIndexCount: 2, pQueueFamilyIndices });
const image =
  (sharingMode: number): Program =>
  (vkd, pQueueFamilyIndices) =>
    vkd.vkGetDeviceImageMemoryRequirements(DEVICE, {
      pCreateInfo: { samples: 1, sharingMode, queueFamilyIndexCount: 2, pQueueFamilyIndices },
    });
const compression =
  (flags: number): Program =>
  (vkd, pFixedRateFlags) => {
    const members = { flags, compressionControlPlaneCount: 1, pFixedRateFlags };
    vkd.vkCreateImage(DEVICE, {
      samples: 1,
      pNext: [link(vk.VkImageCompressionControlEXT, members)],
    });
  };
const write =
  (member: string, descriptorType: number): Program =>
  (vkd, pointer) =>
    vkd.vkUpdateDescriptorSets(
      DEVICE,
      [{ descriptorType, descriptorCount: 1, [member]: pointer }],
      [],
    );
const binding =
  (descriptorType: number): Program =>
  (vkd, pImmutableSamplers) =>
    vkd.vkCreateDescriptorSetLayout(DEVICE, {
      pBindings: [{ descriptorType, descriptorCount: 1, pImmutableSamplers }],
    });
const framebuffer =
  (flags: number): Program =>
  (vkd, pAttachments) =>
    vkd.vkCreateFramebuffer(DEVICE, { flags, renderPass: 1n, attachmentCount: 1, pAttachments });

function commandBuffer(vkd: DeviceCommands, level: number): bigint {
  const commandPool = vkd.vkCreateCommandPool(DEVICE, {});
  return vkd.vkAllocateCommandBuffers(DEVICE, { commandPool, level, commandBufferCount: 1 })[0]!;
}
const begin =
  (level?: number): Program =>
  (vkd, pInheritanceInfo) =>
    vkd.vkBeginCommandBuffer(level === undefined ? 7n : commandBuffer(vkd, level), {
      pInheritanceInfo,
    });
const inherit =
  (flags: number, pass: bigint): Program =>
  (vkd, pColorAttachmentFormats) => {
    const members = { colorAttachmentCount: 1, pColorAttachmentFormats };
    const pNext = [link(vk.VkCommandBufferInheritanceRenderingInfo, members)];
    vkd.vkBeginCommandBuffer(commandBuffer(vkd, 1), {
      flags,
      pInheritanceInfo: { renderPass: pass, pNext },
    });
  };
const pushSampler =
  (pImmutableSamplers: bigint[], { isReplaced = false, isInStruct = false } = {}): Program =>
  (vkd, pImageInfo) => {
    const sampler = { descriptorType: vk.VK_DESCRIPTOR_TYPE_SAMPLER, descriptorCount: 1 };
    const pBindings = [{ ...sampler, binding: 3, pImmutableSamplers }];
    const setLayout = vkd.vkCreateDescriptorSetLayout(DEVICE, { pBindings });
    const layout = vkd.vkCreatePipelineLayout(DEVICE, { pSetLayouts: [0n, setLayout] });
    if (isReplaced) {
      vkd.vkDestroyDescriptorSetLayout(DEVICE, setLayout);
      vkd.vkCreateDescriptorSetLayout(DEVICE, { pBindings: [{ ...sampler, binding: 3 }] });
    }
    const pDescriptorWrites = [{ ...sampler, dstBinding: 3, pImageInfo }];
    if (isInStruct)
      vkd.vkCmdPushDescriptorSet2(7n, { stageFlags: 1, layout, set: 1, pDescriptorWrites });
    else vkd.vkCmdPushDescriptorSet(7n, 0, layout, 1, pDescriptorWrites);
  };
const shaderCode =
  (pPipelineBinaries: bigint[]): Program =>
  (vkd, pCode) => {
    const stage = {
      ...stages(32)[0]!,
      pNext: [link(vk.VkShaderModuleCreateInfo, { codeSize: 4, pCode })],
    };
    const pNext = [link(vk.VkPipelineBinaryInfoKHR, { pPipelineBinaries })];
    vkd.vkCreateComputePipelines(DEVICE, 0n, [{ stage, pNext }]);
  };
const pipelineKey =
  (rest: Pipeline): Program =>
  (vkd, pViewportState) =>
    vkd.vkGetPipelineKeyKHR(DEVICE, {
      pNext: [link(vk.VkGraphicsPipelineCreateInfo, { ...rest, pViewportState })],
    });
const scalingLists =
  (flag: number): Program =>
  (vkd, pScalingLists) => {
    const pStdSPSs = [{ flags: { seq_scaling_matrix_present_flag: flag }, pScalingLists }];
    const pNext = [link(vk.VkVideoDecodeH264SessionParametersAddInfoKHR, { pStdSPSs })];
    vkd.vkUpdateVideoSessionParametersKHR(DEVICE, 1n, { pNext });
  };

const viewports = pipeline((pViewports) => ({ pViewportState: { viewportCount: 1, pViewports } }));
const scissors = pipeline((pScissors) => ({ pViewportState: { scissorCount: 1, pScissors } }));
const swizzles = ofViewport(vk.VkPipelineViewportSwizzleStateCreateInfoNV, 'pViewportSwizzles', {
  viewportCount: 1,
});
const clampRange = (depthClampMode: number) =>
  ofViewport(vk.VkPipelineViewportDepthClampControlCreateInfoEXT, 'pDepthClampRange', {
    depthClampMode,
  })();
const sampleMask = pipeline((pSampleMask) => ({
  pMultisampleState: { ...ONE_SAMPLE, pSampleMask },
}));
const sampleLocations = (sampleLocationsEnable: boolean) =>
  pipeline((pSampleLocations) => {
    const sampleLocationsInfo = { sampleLocationsCount: 1, pSampleLocations };
    const members = { sampleLocationsEnable, sampleLocationsInfo };
    const pNext = [link(vk.VkPipelineSampleLocationsStateCreateInfoEXT, members)];
    return { pMultisampleState: { ...ONE_SAMPLE, pNext } };
  })();
const blends = pipeline((pAttachments) => ({
  ...WITH_COLOR,
  pColorBlendState: { attachmentCount: 1, pAttachments },
}));
const writeEnables = pipeline((pColorWriteEnables) => {
  const pNext = [
    link(vk.VkPipelineColorWriteCreateInfoEXT, { attachmentCount: 1, pColorWriteEnables }),
  ];
  return { ...WITH_COLOR, pColorBlendState: { pNext } };
});
const formats = pipeline((pColorAttachmentFormats) => ({
  pNext: [rendering({ colorAttachmentCount: 1, pColorAttachmentFormats })],
}));
const BLEND_STATES = [
  vk.VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT,
  vk.VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT,
  vk.VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT,
];
const CONTINUES = vk.VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT;
const UNUSED = { attachment: vk.VK_ATTACHMENT_UNUSED };

/** For each member, programs in which the specification has it read, and ones in which it does not. */
const CASES: [member: string, read: Program[], ignored: Program[]][] = [
  ['pQueueFamilyIndices', [buffer(1), image(1)], [buffer(0), image(0)]],
  [
    'pFixedRateFlags',
    [compression(vk.VK_IMAGE_COMPRESSION_FIXED_RATE_EXPLICIT_EXT)],
    [compression(0)],
  ],
  ['pAttachments', [framebuffer(0)], [framebuffer(vk.VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT)]],
  [
    'pImageInfo',
    [
      ...[0, 1, 2, 3, 10].map((type) => write('pImageInfo', type)),
      pushSampler([]),
      pushSampler([], { isInStruct: true }),
    ],
    [
      ...[4, 6, vk.VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK].map((type) =>
        write('pImageInfo', type),
      ),
      pushSampler([9n]),
      pushSampler([9n], { isInStruct: true }),
      pushSampler([9n], { isReplaced: true }),
    ],
  ],
  [
    'pBufferInfo',
    [6, 7, 8, 9].map((t) => write('pBufferInfo', t)),
    [0, 5].map((t) => write('pBufferInfo', t)),
  ],
  [
    'pTexelBufferView',
    [4, 5].map((t) => write('pTexelBufferView', t)),
    [3, 6].map((t) => write('pTexelBufferView', t)),
  ],
  ['pImmutableSamplers', [binding(0), binding(1)], [binding(2), binding(6)]],
  ['pInheritanceInfo', [begin(1)], [begin(0), begin(undefined)]],
  [
    'pColorAttachmentFormats',
    [inherit(CONTINUES, 0n), formats()],
    [inherit(0, 0n), inherit(CONTINUES, 1n), formats(inSubpass({})), formats(DISCARDS)],
  ],
  ['pCode', [shaderCode([])], [shaderCode([1n])]],
  [
    'pStages',
    [
      state('pStages')({ stageCount: 1 }),
      state('pStages')({ stageCount: 1, pNext: [subsets(FRAGMENT_SHADER)] }),
    ],
    [
      state('pStages')({ stageCount: 1, pNext: [subsets(VERTEX_INPUT | FRAGMENT_OUTPUT)] }),
      state('pStages')({ stageCount: 1, flags: vk.VK_PIPELINE_CREATE_LIBRARY_BIT_KHR }),
      state('pStages')({ stageCount: 1, pNext: [linking(1n)] }),
    ],
  ],
  [
    'pVertexInputState',
    [{}, { pNext: [subsets(VERTEX_INPUT)] }, afterLibrary({}, VERTEX_INPUT)].map(
      state('pVertexInputState'),
    ),
    [MESH, dynamic(vk.VK_DYNAMIC_STATE_VERTEX_INPUT_EXT), afterLibrary(MESH, VERTEX_INPUT)].map(
      state('pVertexInputState'),
    ),
  ],
  ['pInputAssemblyState', [state('pInputAssemblyState')()], [state('pInputAssemblyState')(MESH)]],
  [
    'pTessellationState',
    [state('pTessellationState')({ pStages: stages(1, 2, 4) })],
    [state('pTessellationState')()],
  ],
  [
    'pRasterizationState',
    [state('pRasterizationState')()],
    [state('pRasterizationState')({ pNext: [subsets(FRAGMENT_OUTPUT)] })],
  ],
  [
    'pViewportState',
    [
      state('pViewportState')(),
      state('pViewportState')({
        ...DISCARDS,
        ...dynamic(vk.VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE),
      }),
      pipelineKey({}),
    ],
    [state('pViewportState')(DISCARDS), pipelineKey(DISCARDS)],
  ],
  [
    'pMultisampleState',
    [{}, afterLibrary({}, FRAGMENT_OUTPUT)].map(state('pMultisampleState')),
    [
      DISCARDS,
      { pNext: [subsets(PRE_RASTERIZATION)] },
      afterLibrary(DISCARDS, FRAGMENT_OUTPUT),
      { pNext: [subsets(FRAGMENT_OUTPUT), linking(0x9999n)] },
    ].map(state('pMultisampleState')),
  ],
  [
    'pDepthStencilState',
    [
      inSubpass({ pDepthStencilAttachment: {} }),
      { pNext: [rendering({ stencilAttachmentFormat: vk.VK_FORMAT_S8_UINT })] },
      { pNext: [subsets(FRAGMENT_SHADER)] },
    ].map(state('pDepthStencilState')),
    [
      WITH_COLOR,
      inSubpass({}),
      inSubpass({ pDepthStencilAttachment: UNUSED }),
      { renderPass: 0x9999n },
    ].map(state('pDepthStencilState')),
  ],
  [
    'pColorBlendState',
    [WITH_COLOR, inSubpass({ pColorAttachments: [UNUSED, {}] })].map(state('pColorBlendState')),
    [
      {},
      { ...WITH_COLOR, ...DISCARDS },
      { pNext: [rendering({ pColorAttachmentFormats: [vk.VK_FORMAT_UNDEFINED] })] },
      inSubpass({ pColorAttachments: [UNUSED] }),
    ].map(state('pColorBlendState')),
  ],
  [
    'pViewports',
    [viewports(dynamic(vk.VK_DYNAMIC_STATE_SCISSOR))],
    [
      viewports(dynamic(vk.VK_DYNAMIC_STATE_VIEWPORT)),
      viewports(dynamic(vk.VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT)),
    ],
  ],
  [
    'pScissors',
    [scissors(dynamic(vk.VK_DYNAMIC_STATE_VIEWPORT))],
    [scissors(dynamic(vk.VK_DYNAMIC_STATE_SCISSOR))],
  ],
  ['pViewportSwizzles', [swizzles()], [swizzles(dynamic(vk.VK_DYNAMIC_STATE_VIEWPORT_SWIZZLE_NV))]],
  [
    'pDepthClampRange',
    [clampRange(vk.VK_DEPTH_CLAMP_MODE_USER_DEFINED_RANGE_EXT)],
    [clampRange(0)],
  ],
  ['pSampleMask', [sampleMask()], [sampleMask(dynamic(vk.VK_DYNAMIC_STATE_SAMPLE_MASK_EXT))]],
  ['pSampleLocations', [sampleLocations(true)], [sampleLocations(false)]],
  ['pAttachments', [blends(dynamic(...BLEND_STATES.slice(1)))], [blends(dynamic(...BLEND_STATES))]],
  [
    'pColorWriteEnables',
    [writeEnables()],
    [writeEnables(dynamic(vk.VK_DYNAMIC_STATE_COLOR_WRITE_ENABLE_EXT))],
  ],
  ['pScalingLists', [scalingLists(1)], [scalingLists(0)]],
];

describe.for(CASES)('%s', ([member, read, ignored]) => {
  test('is read by the layer where the driver reads it', () => {
    expect(read.map((program) => watch(program).isRead)).toEqual(read.map(() => true));
  });

  test('is not read where it is ignored, and draws no issue', () => {
    for (const [index, program] of ignored.entries()) {
      const { isRead, issues } = watch(program);
      expect(isRead, `program ${index}`).toBe(false);
      expect(issues.filter((path) => path.includes(member))).toEqual([]);
      expect(watch(program, false).isRead, `program ${index} with no layer`).toBe(false);
    }
  });
});

test('the reference device follows no ignored pointer', () => {
  const wild = 0xdead0n as Pointer;
  const global = loadVulkan(referenceDevice().driver);
  const instance = global.vkCreateInstance({});
  const vki = global.forInstance(instance);
  const device = vki.vkCreateDevice(vki.vkEnumeratePhysicalDevices(instance)[0]!, {
    pQueueCreateInfos: [{ pQueuePriorities: [1] }],
    enabledLayerCount: 1,
    ppEnabledLayerNames: wild,
  });
  const vkd = vki.forDevice(device);
  const commandPool = vkd.vkCreateCommandPool(device, {});
  const begin = (level: number) => () => {
    const [commands] = vkd.vkAllocateCommandBuffers(device, {
      commandPool,
      level,
      commandBufferCount: 1,
    });
    vkd.vkBeginCommandBuffer(commands!, { pInheritanceInfo: wild });
  };
  expect(begin(vk.VK_COMMAND_BUFFER_LEVEL_PRIMARY)).not.toThrow();
  expect(begin(vk.VK_COMMAND_BUFFER_LEVEL_SECONDARY)).toThrow(/dead0/);
});

test('decode still gives what was encoded behind an ignored pointer', () => {
  const info = { sharingMode: vk.VK_SHARING_MODE_EXCLUSIVE, pQueueFamilyIndices: [3, 4] };
  expect(vk.decode(vk.VkBufferCreateInfo, vk.encode(vk.VkBufferCreateInfo, info))).toMatchObject(
    info,
  );
});

describe('the pointers that the registry says may be ignored', () => {
  const ignorable = [...pinnedLayout.structs.values()].flatMap((layout) =>
    layout.members
      .filter((member) => mayBeIgnored(layout, member))
      .map(({ field }) => ({ field, place: `${layout.struct.name}.${field.name}` })),
  );

  test('each have a condition', () => {
    const { typeAliases } = pinnedLayout.api;
    const current = Object.keys(POINTER_CONDITIONS).filter(
      (place) => !typeAliases.has(place.split('.')[0]!),
    );
    expect(ignorable.map(({ place }) => place).sort()).toEqual(current.sort());
  });

  test('lead to nothing that a wrapper has to read back', () => {
    expect(ignorable.flatMap(({ field }) => writtenMembers(pinnedLayout, field.type))).toEqual([]);
  });

  test('lie in no output, where a wrapper would not follow them', () => {
    const outputs = layOutCommands(pinnedLayout).flatMap((command) => command.outputs);
    const names = new Set(outputs.map(({ field }) => field.type));
    for (const name of names) {
      const { members = [], extendedBy = [] } = pinnedLayout.structs.get(name)?.struct ?? {};
      for (const next of [...members.map(({ type }) => type), ...extendedBy]) names.add(next);
    }
    const places = ignorable.map(({ place }) => place);
    expect(places.filter((place) => names.has(place.split('.')[0]!))).toEqual([]);
  });

  test('are each put to the arena by their codec, whether it is written out or described', () => {
    const unasked = ignorable.filter(({ place }) => {
      const codec = Reflect.get(vk, place.split('.')[0]!) as vk.AnyCodec;
      const asked: string[] = [];
      const arena = Object.assign(new vk.Arena(), {
        ignores: ({ name }: vk.AnyCodec, _at: number, member: string) =>
          asked.push(`${name}.${member}`) > 0,
      });
      codec.read(arena, arena.alloc(codec.size));
      return !asked.includes(place);
    });
    expect(unasked.map(({ place }) => place)).toEqual([]);
  });
});
