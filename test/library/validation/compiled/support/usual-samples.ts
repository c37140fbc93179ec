import * as vk from '../../../../../generated/index.js';
import { pinnedLayout } from '../../../../support/pinned.js';
import { Samples, type Value } from '../../support/samples.js';

/** The package's constants and codecs, by name. */
export const bindings: Value = { ...vk };

/** In a sample, a handle is the number of an object of its type. */
export const FIRST = 1n;

const format = vk.VK_FORMAT_R8G8B8A8_UNORM;
const GENERAL = vk.VK_IMAGE_LAYOUT_GENERAL;
const aspectMask = vk.VK_IMAGE_ASPECT_COLOR_BIT;

const MAIN = [0x6e69616d, 0];

/** SPIR-V for a vertex and a compute shader that do nothing. */
const EMPTY_SHADERS = [
  [0x07230203, 0x10000, 0, 7, 0],
  [0x20011, 1], // OpCapability Shader
  [0x3000e, 0, 1], // OpMemoryModel Logical GLSL450
  [0x5000f, 0, 3, ...MAIN], // OpEntryPoint Vertex
  [0x5000f, 5, 5, ...MAIN], // OpEntryPoint GLCompute
  [0x60010, 5, 17, 1, 1, 1], // OpExecutionMode LocalSize
  [0x20013, 1, 0x30021, 2, 1], // OpTypeVoid, OpTypeFunction
  ...[3, 5].map((id) => [0x50036, 1, id, 0, 2, 0x200f8, id + 1, 0x100fd, 0x10038]),
].flat();

/** What a program would set, where the least that the registry allows is of no use to a driver. */
const USUAL: Record<string, (of: (struct: string) => Value) => Value> = {
  VkExtent2D: () => ({ width: 16, height: 16 }),
  VkExtent3D: () => ({ width: 16, height: 16, depth: 1 }),
  VkViewport: () => ({ width: 16, height: 16, maxDepth: 1 }),
  VkImageSubresourceRange: () => ({ aspectMask, levelCount: 1, layerCount: 1 }),
  VkImageSubresourceLayers: () => ({ aspectMask, layerCount: 1 }),
  VkInstanceCreateInfo: () => ({ pApplicationInfo: { apiVersion: vk.VK_API_VERSION_1_4 } }),
  VkDeviceCreateInfo: (of) => ({
    queueCreateInfoCount: 1,
    pQueueCreateInfos: [of('VkDeviceQueueCreateInfo')],
  }),
  VkMemoryAllocateInfo: () => ({ allocationSize: 0x10000n }),
  VkBufferCreateInfo: () => ({ size: 1024n, usage: 0x1ff }),
  VkBufferViewCreateInfo: () => ({ format, range: 256n }),
  VkImageCreateInfo: () => ({
    imageType: vk.VK_IMAGE_TYPE_2D,
    format,
    mipLevels: 1,
    arrayLayers: 1,
    usage: 0x17,
  }),
  VkImageViewCreateInfo: () => ({ viewType: vk.VK_IMAGE_VIEW_TYPE_2D, format }),
  VkQueryPoolCreateInfo: () => ({ queryCount: 4 }),
  VkBufferMemoryBarrier: () => ({ size: 16n }),
  VkBufferMemoryBarrier2: () => ({ size: 16n }),
  VkClearRect: () => ({ layerCount: 1 }),
  vkCmdClearColorImage: () => ({ pColor: {} }),
  VkAttachmentDescription: () => ({ format, finalLayout: GENERAL }),
  VkAttachmentDescription2: () => ({ format, finalLayout: GENERAL }),
  VkAttachmentReference: () => ({ layout: GENERAL }),
  VkAttachmentReference2: () => ({ layout: GENERAL, aspectMask }),
  VkRenderPassCreateInfo: () => ({ attachmentCount: 1 }),
  VkRenderPassCreateInfo2: () => ({ attachmentCount: 1 }),
  VkCopyMemoryIndirectInfoKHR: () => ({ srcCopyFlags: 1, dstCopyFlags: 1 }),
  VkCopyMemoryToImageIndirectInfoKHR: () => ({ srcCopyFlags: 1 }),
  VkRenderingInfo: () => ({ layerCount: 1 }),
  VkDescriptorSetLayoutBinding: () => ({ descriptorCount: 1 }),
  VkWriteDescriptorSet: () => ({ dstSet: FIRST }),
  VkDescriptorPoolCreateInfo: () => ({ maxSets: 1024 }),
  VkGraphicsPipelineCreateInfo: (of) => ({
    stageCount: 1,
    pStages: [of('VkPipelineShaderStageCreateInfo')],
    pVertexInputState: of('VkPipelineVertexInputStateCreateInfo'),
    pInputAssemblyState: of('VkPipelineInputAssemblyStateCreateInfo'),
    pViewportState: of('VkPipelineViewportStateCreateInfo'),
    pRasterizationState: of('VkPipelineRasterizationStateCreateInfo'),
    pMultisampleState: of('VkPipelineMultisampleStateCreateInfo'),
    layout: FIRST,
  }),
  VkPipelineBinaryHandlesInfoKHR: () => ({ pipelineBinaryCount: 1, pPipelineBinaries: [0n] }),
  VkShaderModuleCreateInfo: () => ({ codeSize: 4 * EMPTY_SHADERS.length, pCode: EMPTY_SHADERS }),
  VkComputePipelineCreateInfo: (of) => ({
    stage: { ...of('VkPipelineShaderStageCreateInfo'), stage: vk.VK_SHADER_STAGE_COMPUTE_BIT },
    layout: FIRST,
  }),
  VkFramebufferCreateInfo: () => ({
    attachmentCount: 1,
    pAttachments: [FIRST],
    width: 16,
    height: 16,
    layers: 1,
  }),
  VkPipelineInputAssemblyStateCreateInfo: () => ({
    topology: vk.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST,
  }),
  VkPipelineShaderStageCreateInfo: () => ({ module: FIRST, pName: 'main' }),
  VkPipelineViewportStateCreateInfo: () => ({ viewportCount: 1, scissorCount: 1 }),
  VkPipelineRasterizationStateCreateInfo: () => ({ lineWidth: 1 }),
};

class UsualSamples extends Samples {
  override minimal(entity: string): Value {
    return { ...super.minimal(entity), ...USUAL[entity]?.((struct) => this.minimal(struct)) };
  }
}

/** Where every search starts. */
export const samples: Samples = new UsualSamples(pinnedLayout, () => FIRST);
