import {
  formatInfo,
  VK_IMAGE_ASPECT_DEPTH_BIT,
  VK_IMAGE_ASPECT_STENCIL_BIT,
  VK_SUBPASS_CONTENTS_INLINE,
  VK_SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS,
  type VkCommandBufferInheritanceInfo,
  type VkRenderPassBeginInfo,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember } from '../../../common/optional.js';
import type { PassInstance, SubpassAttachments } from '../../../state/pass-instance.js';
import type { LayerCall } from '../../call.js';
import { combine, observe } from '../../rule.js';
import { passOf, usesAs, type DescribedUse } from '../render-passes/pass.js';
import { inheritanceOf, renderAreaOf } from './instances.js';

// Which subpass of which render pass object a command buffer is in.
export const requires: Requires = [
  'vkCmdBeginRenderPass',
  'vkCreateFramebuffer',
  'VkImageAspectFlagBits',
];

interface Begin2 {
  readonly pRenderPassBegin: VkRenderPassBeginInfo;
  readonly pSubpassBeginInfo: { readonly contents: number };
}

type Instance = Omit<PassInstance, 'subpass' | 'attachments' | `allows${string}`>;

function attachmentsOf({ renderPass, views }: Instance, index: number) {
  const subpass = renderPass?.createInfo && passOf(renderPass.createInfo).subpasses[index];
  if (!subpass) return undefined;
  const attachment = ({ attachment: at, format, samples, layout }: DescribedUse) => ({
    view: views[at],
    format,
    samples,
    layout,
  });
  const colors = usesAs(subpass, 'color');
  const [both] = usesAs(subpass, 'depth/stencil');
  const aspects = (both && formatInfo(both.format)?.aspects) ?? 0;
  return {
    viewMask: subpass.viewMask,
    colors: Array.from({ length: subpass.colorAttachmentCount }, (_, slot) => {
      const use = colors.find((other) => other.slot === slot);
      return use && attachment(use);
    }),
    depth: both && aspects & VK_IMAGE_ASPECT_DEPTH_BIT ? attachment(both) : undefined,
    stencil:
      both && aspects & VK_IMAGE_ASPECT_STENCIL_BIT
        ? { ...attachment(both), layout: both.stencilLayout ?? both.layout }
        : undefined,
  } satisfies SubpassAttachments;
}

function atSubpass(instance: Instance, subpass: number, contents: number): PassInstance {
  return {
    ...instance,
    subpass,
    attachments: attachmentsOf(instance, subpass),
    allowsInline: contents !== VK_SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS,
    allowsSecondaries: contents !== VK_SUBPASS_CONTENTS_INLINE,
  };
}

/** The first subpass of the instance that a begin info describes. */
export function passBegunBy(info: VkRenderPassBeginInfo, contents: number, call: LayerCall) {
  const framebuffer = call.objects.only('VkFramebuffer', info.framebuffer);
  const given: readonly bigint[] =
    chainedMember(info, 'VkRenderPassAttachmentBeginInfo', 'pAttachments') ?? [];
  const views = given.length
    ? given.map((view) => call.objects.only('VkImageView', view))
    : framebuffer?.createInfo?.pAttachments.map((view) =>
        framebuffer.referenced('VkImageView', view),
      );
  const instance = {
    isDynamic: false,
    isInherited: false,
    renderPass: call.objects.only('VkRenderPass', info.renderPass),
    framebuffer,
    views: views ?? [],
    renderingInfo: undefined,
    flags: 0,
    renderArea: renderAreaOf(info),
    layers: framebuffer?.createInfo?.layers,
  };
  return atSubpass(instance, 0, contents);
}

function contentsOf(args: Pick<Begin2, 'pSubpassBeginInfo'>): number {
  return args.pSubpassBeginInfo.contents;
}

function begin(info: VkRenderPassBeginInfo, contents: number, call: LayerCall): void {
  const { recording } = call;
  if (!recording) return;
  recording.pass = passBegunBy(info, contents, call);
  recording.beginInstance(false);
}

function next(contents: number, { recording }: LayerCall): void {
  if (recording?.pass?.isDynamic === false)
    recording.pass = atSubpass(recording.pass, recording.pass.subpass + 1, contents);
}

function inherit(info: VkCommandBufferInheritanceInfo, call: LayerCall): PassInstance {
  const instance = {
    isDynamic: false,
    isInherited: true,
    renderPass: call.objects.only('VkRenderPass', info.renderPass),
    framebuffer: call.objects.only('VkFramebuffer', info.framebuffer),
    views: [],
    renderingInfo: undefined,
    flags: 0,
    renderArea: undefined,
    layers: undefined,
  };
  return {
    ...atSubpass(instance, info.subpass, VK_SUBPASS_CONTENTS_INLINE),
    allowsSecondaries: true,
  };
}

export default combine(
  observe(['vkCmdBeginRenderPass'], ({ pRenderPassBegin, contents }, call) =>
    begin(pRenderPassBegin, contents, call),
  ),
  observe(['vkCmdBeginRenderPass2'], (args: Begin2, call) =>
    begin(args.pRenderPassBegin, contentsOf(args), call),
  ),
  observe(['vkCmdNextSubpass'], ({ contents }, call) => next(contents, call)),
  observe(['vkCmdNextSubpass2'], (args, call) => next(contentsOf(args), call)),
  observe(['vkCmdEndRenderPass', 'vkCmdEndRenderPass2'], (_, { recording }) => {
    if (recording) recording.pass = undefined;
  }),
  // This file comes after lifecycle.ts, which has made the recording by now.
  observe(['vkBeginCommandBuffer'], (_, call) => {
    const info = inheritanceOf(call);
    if (call.recording && info?.renderPass) call.recording.pass = inherit(info, call);
  }),
);
