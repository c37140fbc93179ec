import type { VkCommandBufferInheritanceInfo } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import type { LayerCall } from '../../call.js';

export const requires: Requires = ['vkBeginCommandBuffer'];

/** What a secondary that continues a render pass instance was told of it. */
export function inheritanceOf({
  recording,
}: LayerCall): VkCommandBufferInheritanceInfo | undefined {
  const continues =
    recording?.commandBuffer.isSecondary &&
    recording.hasUsage('VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT');
  return (continues && recording.beginInfo.pInheritanceInfo) || undefined;
}
