import {
  VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT_KHR as SECONDARIES,
  VK_RENDERING_RESUMING_BIT_KHR as RESUMING,
  VK_RENDERING_SUSPENDING_BIT_KHR as SUSPENDING,
  type VkCommandBufferInheritanceInfo,
  type VkRenderingAttachmentInfoKHR,
  type VkRenderingInfoKHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedStructIn, optional } from '../../../common/optional.js';
import type { Attachment, PassInstance } from '../../../state/pass-instance.js';
import type { LayerCall } from '../../call.js';
import { combine, observe } from '../../rule.js';
import { inheritanceOf, renderAreaOf } from './instances.js';

// The instances of dynamic rendering.
export const requires: Requires = [
  'vkCmdBeginRenderingKHR',
  'vkCmdEndRenderingKHR',
  'VkRenderingInfoKHR',
  'VkRenderingAttachmentInfoKHR',
  'VK_RENDERING_RESUMING_BIT_KHR',
  'VK_RENDERING_SUSPENDING_BIT_KHR',
  'VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT_KHR',
];

const INLINE: number = optional('VK_RENDERING_CONTENTS_INLINE_BIT_EXT') ?? 0;

const DYNAMIC = {
  isDynamic: true,
  renderPass: undefined,
  framebuffer: undefined,
  subpass: 0,
  views: [],
};

function attachmentOf(info: VkRenderingAttachmentInfoKHR | null, call: LayerCall) {
  if (!info?.imageView) return undefined;
  const view = call.objects.only('VkImageView', info.imageView);
  const samples = view?.referenced('VkImage', view.createInfo?.image)?.description?.samples;
  return { view, format: view?.createInfo?.format, samples, layout: info.imageLayout };
}

export function renderingBegunBy(info: VkRenderingInfoKHR, call: LayerCall): PassInstance {
  const { flags, layerCount, viewMask } = info;
  return {
    ...DYNAMIC,
    isInherited: false,
    renderingInfo: info,
    flags,
    allowsInline: !(flags & SECONDARIES) || (flags & INLINE) !== 0,
    allowsSecondaries: (flags & SECONDARIES) !== 0,
    renderArea: renderAreaOf(info),
    layers: layerCount,
    attachments: {
      viewMask,
      colors: info.pColorAttachments.map((color) => attachmentOf(color, call)),
      depth: attachmentOf(info.pDepthAttachment, call),
      stencil: attachmentOf(info.pStencilAttachment, call),
    },
  };
}

function inherit(inheritance: VkCommandBufferInheritanceInfo): PassInstance {
  const info = chainedStructIn(inheritance, 'VkCommandBufferInheritanceRenderingInfoKHR');
  const attachment = (format: number): Attachment | undefined =>
    format
      ? { view: undefined, format, samples: info?.rasterizationSamples, layout: undefined }
      : undefined;
  return {
    ...DYNAMIC,
    isInherited: true,
    renderingInfo: undefined,
    flags: info?.flags ?? 0,
    allowsInline: true,
    allowsSecondaries: true,
    renderArea: undefined,
    layers: undefined,
    attachments: info && {
      viewMask: info.viewMask,
      colors: info.pColorAttachmentFormats.map(attachment),
      depth: attachment(info.depthAttachmentFormat),
      stencil: attachment(info.stencilAttachmentFormat),
    },
  };
}

export default combine(
  observe(['vkCmdBeginRenderingKHR'], ({ pRenderingInfo }, call) => {
    const { recording } = call;
    if (!recording) return;
    recording.pass = renderingBegunBy(pRenderingInfo, call);
    recording.beginInstance((pRenderingInfo.flags & RESUMING) !== 0);
  }),
  observe(['vkCmdEndRenderingKHR', 'vkCmdEndRendering2EXT'], (_, { recording }) => {
    if (!recording) return;
    recording.isSuspended = ((recording.pass?.flags ?? 0) & SUSPENDING) !== 0;
    recording.pass = undefined;
  }),
  observe(['vkBeginCommandBuffer'], (_, call) => {
    const info = inheritanceOf(call);
    if (call.recording && info && !info.renderPass) call.recording.pass = inherit(info);
  }),
);
