import type { Requires } from '../../../common/names.js';
import { atLine } from '../../../common/wording.js';
import { stateRules } from '../../rule.js';

export const requires: Requires = ['vkCmdBeginRenderPass'];

// A framebuffer is valid only for as long as its attachments are.
export default stateRules(
  ['vkCmdBeginRenderPass', 'vkCmdBeginRenderPass2'],
  ({ pRenderPassBegin }, { objects }) =>
    objects.only('VkFramebuffer', pRenderPassBegin.framebuffer)?.lost,
  {
    'framebuffer-parameter': (lost, call) => ({
      path: 'pRenderPassBegin.framebuffer',
      message: `framebuffer needs ${call.label(lost)}, which was destroyed${atLine(lost.destruction?.origin)}`,
    }),
  },
  'VkRenderPassBeginInfo',
);
