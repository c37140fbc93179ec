import type { IgnorablePointer } from '../../../runtime/call/incoming-call.js';
import { createInfoOf, hasBit, is, memberOf, pointee } from './condition.js';
import type { Condition, Conditions } from './condition.js';
import { graphicsPipelineOf } from './graphics-pipeline.js';

/** Whether a secondary command buffer continues a render pass that has no `VkRenderPass`. */
function continuesDynamicRendering({ root }: IgnorablePointer): boolean {
  if (!is(root.codec, 'VkCommandBufferBeginInfo')) return false;
  const inheritance = pointee(root, 'pInheritanceInfo', 'VkCommandBufferInheritanceInfo');
  return (
    hasBit(root.members.flags, 'VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT') &&
    inheritance?.members.renderPass === 0n
  );
}

/** A command that takes such a struct as a parameter always reads it. */
const describesOutput: Condition = (pointer, objects) => {
  const pipeline = graphicsPipelineOf(pointer, objects);
  if (pipeline) return pipeline.hasFragmentOutput && pipeline.isDynamicRendering;
  return pointer.root === pointer.struct || continuesDynamicRendering(pointer);
};

const describesInput: Condition = (pointer, objects) => {
  const pipeline = graphicsPipelineOf(pointer, objects);
  if (pipeline) return pipeline.hasFragmentShader && pipeline.isDynamicRendering;
  return pointer.root === pointer.struct || continuesDynamicRendering(pointer);
};

export const renderingConditions: Conditions = {
  'VkCommandBufferBeginInfo.pInheritanceInfo': ({ call }, objects) => {
    const allocated = createInfoOf(objects, 'VkCommandBuffer', call.address('commandBuffer'));
    return is(memberOf(allocated, 'level'), 'VK_COMMAND_BUFFER_LEVEL_SECONDARY');
  },
  'VkCommandBufferInheritanceViewportScissorInfoNV.pViewportDepths': ({ struct }) =>
    struct.members.viewportScissor2D === true,
  'VkCommandBufferInheritanceRenderingInfo.pColorAttachmentFormats': describesOutput,
  'VkPipelineRenderingCreateInfo.pColorAttachmentFormats': describesOutput,
  'VkCustomResolveCreateInfoEXT.pColorAttachmentFormats': describesOutput,
  'VkAttachmentSampleCountInfoAMD.pColorAttachmentSamples': describesOutput,
  'VkRenderingAttachmentLocationInfo.pColorAttachmentLocations': describesOutput,
  // Its name before Vulkan 1.4.
  'VkRenderingAttachmentLocationInfoKHR.pColorAttachmentLocations': describesOutput,
  'VkRenderingInputAttachmentIndexInfo.pColorAttachmentInputIndices': describesInput,
  'VkRenderingInputAttachmentIndexInfo.pDepthInputAttachmentIndex': describesInput,
  'VkRenderingInputAttachmentIndexInfo.pStencilInputAttachmentIndex': describesInput,
};
