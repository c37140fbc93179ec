import { describe, expect, test } from 'vitest';
import * as vk from '../../../../generated/index.js';
import { assembled } from '../../../mistakes/glsl.js';
import { needs } from '../../../support/needs.js';
import { compilers } from '../../spirv/support.js';
import { scriptedDevice } from './scripted-device.js';

const STORAGE = vk.VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
const COMPUTE = vk.VK_PIPELINE_BIND_POINT_COMPUTE;

function setLayout(s, descriptorCount: number, changes = {}): bigint {
  const binding = {
    descriptorType: STORAGE,
    descriptorCount,
    stageFlags: vk.VK_SHADER_STAGE_COMPUTE_BIT,
  };
  return s.quietly(() =>
    s.vkd.vkCreateDescriptorSetLayout(s.device, { pBindings: [binding], ...changes }),
  );
}

function poolOf(s, maxSets: number) {
  const descriptorPool = s.vkd.vkCreateDescriptorPool(s.device, {
    flags: vk.VK_DESCRIPTOR_POOL_CREATE_FREE_DESCRIPTOR_SET_BIT,
    maxSets,
    pPoolSizes: [2, 2].map((descriptorCount) => ({ type: STORAGE, descriptorCount })),
  });
  const allocate = (layout: bigint): bigint[] =>
    s.vkd.vkAllocateDescriptorSets(s.device, { descriptorPool, pSetLayouts: [layout] });
  return { descriptorPool, allocate };
}

describe('a pool that runs out', () => {
  const version = vk.VK_API_VERSION_1_0;

  test.each([
    ['VUID-VkDescriptorSetAllocateInfo-apiVersion-07895', 1, 1],
    ['VUID-VkDescriptorSetAllocateInfo-apiVersion-07896', 8, 3],
  ])('breaks %s in Vulkan 1.0, until it has room again', (id, maxSets, size) => {
    const s = scriptedDevice({ version, throws: true });
    const [{ descriptorPool, allocate }, layout] = [poolOf(s, maxSets), setLayout(s, size)];
    const sets = allocate(layout);
    expect(() => allocate(layout)).toThrow(id);
    s.vkd.vkFreeDescriptorSets(s.device, descriptorPool, sets);
    allocate(layout);
    s.vkd.vkResetDescriptorPool(s.device, descriptorPool, 0);
    allocate(layout);
  });

  test.each([{ version, extensions: ['VK_KHR_maintenance1'] }, {}])(
    'is no mistake on %o',
    (setup) => {
      const s = scriptedDevice(setup);
      const { allocate } = poolOf(s, 1);
      for (const size of [3, 3]) allocate(setLayout(s, size));
      expect(s.drain()).toEqual([]);
    },
  );
});

test.each([
  [{ dstArrayElement: 1 }, []],
  [{ dstBinding: 1 }, ['VUID-VkDescriptorUpdateTemplateEntry-dstBinding-00354']],
  [{ dstArrayElement: 2 }, ['VUID-VkDescriptorUpdateTemplateEntry-dstArrayElement-00355']],
])('a template entry with %o draws %o', (changes, ids) => {
  const s = scriptedDevice();
  s.vkd.vkCreateDescriptorUpdateTemplate(s.device, {
    descriptorSetLayout: setLayout(s, 2),
    pDescriptorUpdateEntries: [{ descriptorType: STORAGE, descriptorCount: 1, ...changes }],
  });
  expect(s.drain()).toEqual(ids);
});

describe('a dispatch', () => {
  needs(...compilers);

  const UNWRITTEN = 'VUID-vkCmdDispatch-None-08114';
  const shader = (type: string, storage: string, declarations: string) =>
    assembled(`
      OpCapability Shader
      OpMemoryModel Logical GLSL450
      OpEntryPoint GLCompute %main "main"
      OpExecutionMode %main LocalSize 1 1 1
      OpDecorate %it DescriptorSet 0
      OpDecorate %it Binding 0
      ${declarations}
      %float = OpTypeFloat 32
      %type = ${type}
      %pointer = OpTypePointer ${storage} %type
      %it = OpVariable %pointer ${storage}
      %void = OpTypeVoid
      %signature = OpTypeFunction %void
      %main = OpFunction %void None %signature
      %start = OpLabel
      %value = OpLoad %type %it
      OpReturn
      OpFunctionEnd`);
  const reading = () =>
    shader(
      'OpTypeStruct %float',
      'Uniform',
      'OpDecorate %type BufferBlock\nOpMemberDecorate %type 0 Offset 0',
    );

  function prepared(s, pCode: Uint8Array, changes = {}) {
    const { vkd, device } = s;
    return s.quietly(() => {
      const own = setLayout(s, 1, changes);
      const layout = vkd.vkCreatePipelineLayout(device, { pSetLayouts: [own] });
      const module = vkd.vkCreateShaderModule(device, { pCode });
      const stage = { stage: vk.VK_SHADER_STAGE_COMPUTE_BIT, module, pName: 'main' };
      const [pipeline] = vkd.vkCreateComputePipelines(device, 0n, [{ stage, layout }]).pPipelines;
      const [dstSet] = poolOf(s, 1).allocate(own);
      const write = (members: object = { pBufferInfo: [{ buffer: s.buffer(), range: 4 }] }) =>
        s.quietly(() =>
          vkd.vkUpdateDescriptorSets(device, [{ dstSet, descriptorType: STORAGE, ...members }], []),
        );
      const bind = (cmd: bigint) => {
        vkd.vkCmdBindPipeline(cmd, COMPUTE, pipeline);
        vkd.vkCmdBindDescriptorSets(cmd, COMPUTE, layout, 0, [dstSet], []);
      };
      const dispatch = (cmd: bigint) => (bind(cmd), vkd.vkCmdDispatch(cmd, 0, 0, 0));
      return { dstSet, write, dispatch };
    });
  }

  const LATE = {
    pNext: [
      {
        sType: vk.VkDescriptorSetLayoutBindingFlagsCreateInfo.sType,
        pBindingFlags: [vk.VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT],
      },
    ],
  };

  test('needs a descriptor that is updated after binding only by the submit', () => {
    const s = scriptedDevice({ throws: true });
    const { write, dispatch } = prepared(s, reading(), LATE);
    const commands = s.record(dispatch);
    expect(() => s.submit({ commands })).toThrow(UNWRITTEN);
    write();
    s.submit({ commands });
  });

  test('is content with one that a template of other code may have written', () => {
    const s = scriptedDevice({ throws: true });
    const { dstSet, dispatch } = prepared(s, reading(), LATE);
    const commands = s.record(dispatch);
    s.vkd.vkUpdateDescriptorSetWithTemplate(s.device, dstSet, 0x77n, new Uint8Array(24));
    s.submit({ commands });
  });

  test('that is refused is refused again, and leaves the command buffer usable', () => {
    const s = scriptedDevice({ throws: true });
    const { dispatch } = prepared(s, reading());
    const commands = s.record((cmd) => {
      expect(() => dispatch(cmd)).toThrow(UNWRITTEN);
      expect(() => dispatch(cmd)).toThrow(UNWRITTEN);
    });
    s.submit({ commands });
  });

  test('warns of a view that differs from the image only in being an array', () => {
    const s = scriptedDevice();
    const descriptorType = vk.VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE;
    const pBindings = [
      { descriptorType, descriptorCount: 1, stageFlags: vk.VK_SHADER_STAGE_COMPUTE_BIT },
    ];
    const { write, dispatch } = prepared(
      s,
      shader('OpTypeImage %float 2D 0 1 0 1 Unknown', 'UniformConstant', ''),
      { pBindings },
    );
    const imageView = s.quietly(() =>
      s.vkd.vkCreateImageView(s.device, {
        image: 0x77n,
        viewType: vk.VK_IMAGE_VIEW_TYPE_2D,
      } as never),
    );
    write({ descriptorType, pImageInfo: [{ imageView, imageLayout: vk.VK_IMAGE_LAYOUT_GENERAL }] });
    s.record(dispatch);
    expect(s.issues).toMatchObject([
      { id: 'VUID-vkCmdDispatch-viewType-07752', severity: 'warning' },
    ]);
  });
});
