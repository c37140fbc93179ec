import {
  VK_ATTACHMENT_UNUSED,
  VK_IMAGE_ASPECT_COLOR_BIT,
  VK_IMAGE_ASPECT_DEPTH_BIT,
  VK_IMAGE_ASPECT_STENCIL_BIT,
  type VkRect2D,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { extentText } from '../../../common/wording.js';
import type { PassInstance } from '../../../state/pass-instance.js';
import type { ArgsOf, LayerCall } from '../../call.js';
import { eachOf, stateRules, type StateCheck } from '../../rule.js';

// What vkCmdClearAttachments clears, against the current subpass.
export const requires: Requires = ['vkCmdClearAttachments', 'VK_ATTACHMENT_UNUSED'];

interface Clear {
  readonly args: ArgsOf<'vkCmdClearAttachments'>;
  readonly pass: PassInstance;
}

function clearOf(args: Clear['args'], { recording }: LayerCall): Clear | undefined {
  return recording?.pass && { args, pass: recording.pass };
}

function lacks(aspect: 'depth' | 'stencil', bit: number): StateCheck<Clear> {
  return ({ args, pass: { isDynamic, attachments } }) =>
    !isDynamic &&
    (attachments?.depth ?? attachments?.stencil) &&
    !attachments?.[aspect] &&
    eachOf(
      'pAttachments',
      args.pAttachments,
      ({ aspectMask }, name) =>
        (aspectMask & bit) !== 0 &&
        `${name} clears ${aspect}, which the format of the subpass's depth/stencil attachment lacks`,
    );
}

function contains(outer: VkRect2D, { offset, extent }: VkRect2D): boolean {
  return (
    offset.x >= outer.offset.x &&
    offset.y >= outer.offset.y &&
    offset.x + extent.width <= outer.offset.x + outer.extent.width &&
    offset.y + extent.height <= outer.offset.y + outer.extent.height
  );
}

function rectText({ offset, extent }: VkRect2D): string {
  return `${extentText(extent)} at (${offset.x}, ${offset.y})`;
}

export default stateRules(['vkCmdClearAttachments'], clearOf, {
  'aspectMask-07271': ({ args, pass: { attachments } }) =>
    attachments &&
    eachOf(
      'pAttachments',
      args.pAttachments,
      ({ aspectMask, colorAttachment }, name) =>
        (aspectMask & VK_IMAGE_ASPECT_COLOR_BIT) !== 0 &&
        colorAttachment !== VK_ATTACHMENT_UNUSED &&
        colorAttachment >= attachments.colors.length &&
        `${name} clears color attachment ${colorAttachment}, but the subpass has a colorAttachmentCount of ${attachments.colors.length}`,
    ),

  'aspectMask-07884': lacks('depth', VK_IMAGE_ASPECT_DEPTH_BIT),
  'aspectMask-07885': lacks('stencil', VK_IMAGE_ASPECT_STENCIL_BIT),

  'pRects-00016': ({ args, pass: { renderArea } }) =>
    renderArea &&
    eachOf(
      'pRects',
      args.pRects,
      ({ rect }, name) =>
        !contains(renderArea, rect) &&
        `${name} is ${rectText(rect)}, but must be within the render area, which is ${rectText(renderArea)}`,
    ),

  'pRects-06937': ({ args, pass: { layers, attachments } }) =>
    layers !== undefined &&
    attachments?.viewMask === 0 &&
    eachOf(
      'pRects',
      args.pRects,
      ({ baseArrayLayer, layerCount }, name) =>
        baseArrayLayer + layerCount > layers &&
        `${name} reaches layer ${baseArrayLayer + layerCount - 1}, but the last that the render pass instance renders to is ${layers - 1}`,
    ),

  'baseArrayLayer-00018': ({ args, pass: { attachments } }) =>
    Boolean(attachments?.viewMask) &&
    eachOf(
      'pRects',
      args.pRects,
      ({ baseArrayLayer, layerCount }, name) =>
        (baseArrayLayer !== 0 || layerCount !== 1) &&
        `${name} must have a baseArrayLayer of 0 and a layerCount of 1, as with multiview the view mask chooses the layers`,
    ),
});
