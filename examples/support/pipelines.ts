import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as Vk from 'vkts';
import type { Gpu } from './device.ts';

/** Compiles a file of examples/shaders into a stage of a pipeline. */
export function loadShader(
  { vkd, device, own }: Gpu,
  stage: Vk.VkShaderStageFlagBits,
  name: string,
) {
  const folder = mkdtempSync(join(tmpdir(), 'vkts-shader-'));
  const [source, output] = [join(import.meta.dirname, '../shaders', name), join(folder, 'out.spv')];
  try {
    execFileSync('glslangValidator', ['-V', '--quiet', source, '-o', output], { stdio: 'inherit' });
    const module = vkd.vkCreateShaderModule(device, { pCode: readFileSync(output) });
    return { stage, module: own(module, vkd.vkDestroyShaderModule), pName: 'main' };
  } catch (error) {
    if ((error as { code?: string }).code !== 'ENOENT') throw error;
    throw new Error('This example needs glslangValidator, from the Vulkan SDK or glslang-tools');
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A descriptor set with one descriptor, at binding 0, and its layout. */
export function createSet(
  { vkd, device, own }: Gpu,
  stageFlags: Vk.VkShaderStageFlags,
  write: Vk.VkWriteDescriptorSetInit,
) {
  const { descriptorType } = write;
  const pBindings = [{ descriptorType, descriptorCount: 1, stageFlags }];
  const pSetLayouts = [
    own(vkd.vkCreateDescriptorSetLayout(device, { pBindings }), vkd.vkDestroyDescriptorSetLayout),
  ];
  const pPoolSizes = [{ type: descriptorType, descriptorCount: 1 }];
  const descriptorPool = vkd.vkCreateDescriptorPool(device, { maxSets: 1, pPoolSizes });
  own(descriptorPool, vkd.vkDestroyDescriptorPool);
  const sets = vkd.vkAllocateDescriptorSets(device, { descriptorPool, pSetLayouts });
  vkd.vkUpdateDescriptorSets(device, [{ ...write, dstSet: sets[0]! }], []);
  return { sets, pSetLayouts };
}

/** Draws triangles with NAME.vert and NAME.frag. `info` has the layout, and any other state. */
export function createPipeline(
  gpu: Gpu,
  name: string,
  attachments: Vk.VkPipelineRenderingCreateInfoInit,
  info: Partial<Vk.VkGraphicsPipelineCreateInfoInit>,
): Vk.VkPipeline {
  const { pPipelines } = gpu.vkd.vkCreateGraphicsPipelines(gpu.device, Vk.VK_NULL_HANDLE, [
    {
      pNext: [{ ...attachments, sType: Vk.VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO }],
      pStages: [
        loadShader(gpu, Vk.VK_SHADER_STAGE_VERTEX_BIT, `${name}.vert`),
        loadShader(gpu, Vk.VK_SHADER_STAGE_FRAGMENT_BIT, `${name}.frag`),
      ],
      pVertexInputState: {},
      pInputAssemblyState: { topology: Vk.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST },
      pViewportState: { viewportCount: 1, scissorCount: 1 },
      pRasterizationState: { lineWidth: 1 },
      pMultisampleState: { rasterizationSamples: Vk.VK_SAMPLE_COUNT_1_BIT },
      pColorBlendState: { pAttachments: [{ colorWriteMask: 0b1111 }] },
      pDynamicState: {
        pDynamicStates: [Vk.VK_DYNAMIC_STATE_VIEWPORT, Vk.VK_DYNAMIC_STATE_SCISSOR],
      },
      ...info,
    },
  ]);
  return gpu.own(pPipelines[0]!, gpu.vkd.vkDestroyPipeline);
}

/** Clears the attachments, and starts to draw on the whole of them. */
export function beginRendering(
  { vkd }: Gpu,
  commands: Vk.VkCommandBuffer,
  extent: Vk.VkExtent2D,
  color: Vk.VkImageView,
  depth?: Vk.VkImageView,
): void {
  vkd.vkCmdBeginRendering(commands, {
    renderArea: { extent },
    layerCount: 1,
    pColorAttachments: [
      {
        imageView: color,
        imageLayout: Vk.VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
        loadOp: Vk.VK_ATTACHMENT_LOAD_OP_CLEAR,
        clearValue: { color: { float32: [0.01, 0.01, 0.02, 1] } },
      },
    ],
    pDepthAttachment: depth && {
      imageView: depth,
      imageLayout: Vk.VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
      loadOp: Vk.VK_ATTACHMENT_LOAD_OP_CLEAR,
      storeOp: Vk.VK_ATTACHMENT_STORE_OP_DONT_CARE,
      clearValue: { depthStencil: { depth: 1 } },
    },
  });
  vkd.vkCmdSetViewport(commands, 0, [{ ...extent, maxDepth: 1 }]);
  vkd.vkCmdSetScissor(commands, 0, [{ extent }]);
}
