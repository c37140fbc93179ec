import {
  VK_IMAGE_ASPECT_COLOR_BIT as COLOR,
  VK_IMAGE_ASPECT_DEPTH_BIT as DEPTH,
  VK_IMAGE_ASPECT_STENCIL_BIT as STENCIL,
  type VkRenderingAttachmentInfoKHR,
  type VkRenderingInfoKHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import type { LayoutStep } from '../../../state/image-layouts.js';
import type { LayerCall } from '../../call.js';
import { defined, layoutRules, type Rule } from './steps.js';
import { renderedSpans, viewedBy } from './subresources.js';

// Dynamic rendering makes no transitions, so its attachments must be in their layouts already.
export const requires: Requires = [
  'vkCmdBeginRenderingKHR',
  'VkRenderingInfoKHR',
  'VkRenderingAttachmentInfoKHR',
];

/** For each aspect, the rule on an attachment and that on what it is resolved to. */
const RULES = {
  depth: [DEPTH, 'pRenderingInfo-09588', 'pRenderingInfo-09589'],
  stencil: [STENCIL, 'pRenderingInfo-09590', 'pRenderingInfo-09591'],
  color: [COLOR, 'pRenderingInfo-09592', 'pRenderingInfo-09593'],
} as const;

function stepsOf(info: VkRenderingInfoKHR, { objects }: LayerCall): LayoutStep[] {
  const steps: LayoutStep[] = [];
  const add = (
    attachment: VkRenderingAttachmentInfoKHR | null,
    member: string,
    [aspect, ownRule, resolveRule]: (typeof RULES)[keyof typeof RULES],
  ) => {
    if (!attachment?.imageView) return;
    const expect = (view: bigint, layout: 'imageLayout' | 'resolveImageLayout', rule: Rule) => {
      const viewed = viewedBy(objects.only('VkImageView', view));
      if (!viewed) return;
      const spans = renderedSpans(viewed, aspect, info.layerCount, info.viewMask);
      const path = `pRenderingInfo.${member}.${layout}`;
      steps.push({ image: viewed.image, spans, expects: defined(attachment[layout]), rule, path });
    };
    expect(attachment.imageView, 'imageLayout', ownRule);
    if (attachment.resolveMode)
      expect(attachment.resolveImageView, 'resolveImageLayout', resolveRule);
  };
  for (const [index, color] of info.pColorAttachments.entries())
    add(color, `pColorAttachments[${index}]`, RULES.color);
  add(info.pDepthAttachment, 'pDepthAttachment', RULES.depth);
  add(info.pStencilAttachment, 'pStencilAttachment', RULES.stencil);
  return steps;
}

export default layoutRules(
  ['vkCmdBeginRenderingKHR'],
  Object.values(RULES).flatMap(([, ...rules]) => rules),
  ({ pRenderingInfo }, call) => stepsOf(pRenderingInfo, call),
);
