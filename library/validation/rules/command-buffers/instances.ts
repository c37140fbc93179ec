import type { VkCommandBufferInheritanceInfo, VkRect2D } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember, type ChainHead } from '../../../common/optional.js';
import type { LayerCall } from '../../call.js';

// What the two kinds of render pass instance share.
export const requires: Requires = ['vkBeginCommandBuffer', 'VkRect2D'];

/** What a secondary that continues a render pass instance was told of it. */
export function inheritanceOf({
  recording,
}: LayerCall): VkCommandBufferInheritanceInfo | undefined {
  const continues =
    recording?.commandBuffer.isSecondary &&
    recording.hasUsage('VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT');
  return (continues && recording.beginInfo.pInheritanceInfo) || undefined;
}

/** Nothing where a chained struct replaces it or turns it. */
export function renderAreaOf(info: ChainHead & { renderArea: VkRect2D }): VkRect2D | undefined {
  const isOverridden =
    chainedMember(info, 'VkDeviceGroupRenderPassBeginInfo', 'deviceRenderAreaCount') ||
    chainedMember(info, 'VkRenderPassTransformBeginInfoQCOM', 'transform');
  return isOverridden ? undefined : info.renderArea;
}
