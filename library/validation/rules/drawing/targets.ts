import { hexText } from '../../../common/wording.js';
import type { Attachment, SubpassAttachments } from '../../../state/pass-instance.js';
import { differenceOf } from '../render-passes/compatibility.js';
import { formatText } from '../render-passes/formats.js';
import { passOf, type Pass } from '../render-passes/pass.js';
import type { Draw, DrawChecks } from './draw.js';

// What a pipeline was created to draw to, against the render pass instance that it is used in.

type Aspect = 'color' | 'depth' | 'stencil';

/** An attachment of the instance, beside the format that the pipeline has for it. */
interface Slot {
  readonly aspect: Aspect;
  readonly index: number;
  readonly attachment: Attachment | undefined;
  readonly own: number;
}

const UNUSED_FEATURE = 'dynamicRenderingUnusedAttachments';

/** Comparing is slow, and each frame asks again of the same few. */
const differences = new WeakMap<Pass, WeakMap<Pass, ReturnType<typeof differenceOf>>>();

function knownDifference(one: Pass, other: Pass) {
  const known = differences.get(one) ?? new WeakMap<Pass, ReturnType<typeof differenceOf>>();
  if (!known.has(other)) differences.set(one, known.set(other, differenceOf(one, other)));
  return known.get(other);
}

/** Nothing where an extension may give the pipeline other attachments than these to draw to. */
export function renderingAttachments(draw: Draw): SubpassAttachments | undefined {
  const { pass } = draw;
  const isPlain =
    pass?.isDynamic &&
    draw.lacks('customResolve') &&
    draw.lacks('externalFormatResolve') &&
    (!pass.isInherited || draw.lacks(UNUSED_FEATURE));
  return isPlain ? pass.attachments : undefined;
}

function differingSlots(draw: Draw, aspect: Aspect): Slot[] {
  const formats = draw.pipeline?.isForRenderPass ? undefined : draw.pipeline?.formats;
  const attachments = draw.pass?.attachments;
  if (!formats || !attachments) return [];
  const slots: Slot[] = [];
  const count = aspect === 'color' ? Math.min(formats.colors.length, attachments.colors.length) : 1;
  for (let index = 0; index < count; index++) {
    const attachment = aspect === 'color' ? attachments.colors[index] : attachments[aspect];
    const own = aspect === 'color' ? (formats.colors[index] ?? 0) : formats[aspect];
    // The format of a view may be unknown, or external.
    if (attachment ? attachment.format && attachment.format !== own : own)
      slots.push({ aspect, index, attachment, own });
  }
  return slots;
}

export function attachmentText(aspect: Aspect, index: number): string {
  return aspect === 'color' ? `color attachment ${index}` : `the ${aspect} attachment`;
}

function slotText({ aspect, index, attachment, own }: Slot, draw: Draw): string {
  const actual = attachment ? `has ${formatText(attachment.format ?? 0)}` : 'has no view';
  return `${draw.label} was created with ${formatText(own)} for ${attachmentText(aspect, index)}, but in this render pass instance that ${actual}`;
}

/** `isWrong` picks from the slots where the two differ. */
function formatsOf(aspect: Aspect, isWrong: (slot: Slot, draw: Draw) => boolean) {
  return (draw: Draw) => {
    const slots = differingSlots(draw, aspect);
    return (
      slots.length > 0 &&
      renderingAttachments(draw) &&
      slots.filter((slot) => isWrong(slot, draw)).map((slot) => slotText(slot, draw))
    );
  };
}

/** The rules speak of a null view, and leave it open what a null attachment needs. */
function isDescribed(aspect: Aspect, { pass }: Draw): boolean {
  if (aspect === 'color') return true;
  const info = pass?.renderingInfo as
    Record<`p${'Depth' | 'Stencil'}Attachment`, unknown> | undefined;
  return Boolean(aspect === 'depth' ? info?.pDepthAttachment : info?.pStencilAttachment);
}

const hasView = ({ attachment }: Slot, draw: Draw) => !!attachment && draw.lacks(UNUSED_FEATURE);
const hasNoView = ({ aspect, attachment }: Slot, draw: Draw) =>
  !attachment && isDescribed(aspect, draw) && draw.lacks(UNUSED_FEATURE);
const isUsedByBoth = ({ attachment, own }: Slot, draw: Draw) =>
  !!attachment && own !== 0 && draw.has(UNUSED_FEATURE);

export const targetChecks: DrawChecks = {
  'renderPass-02684'(draw) {
    const { pass, pipeline, call } = draw;
    if (!pipeline || !pass || pass.isDynamic) return false;
    if (!pipeline.isForRenderPass)
      return `${draw.label} was created for dynamic rendering, so it cannot be used in a render pass object`;
    const [own, current] = [pipeline.renderPass, pass.renderPass];
    if (own === current || !own?.createInfo || !current?.createInfo) return false;
    const difference = knownDifference(passOf(own.createInfo), passOf(current.createInfo));
    return (
      difference &&
      `${draw.label} was created for a render pass whose ${difference.path} is ${difference.own}, but in ${call.label(current)} that is ${difference.theirs}`
    );
  },

  'subpass-02685': (draw) =>
    draw.pipeline?.isForRenderPass &&
    draw.pass?.isDynamic === false &&
    draw.pipeline.subpass !== draw.pass.subpass &&
    `${draw.label} was created for subpass ${draw.pipeline.subpass}, but this is subpass ${draw.pass.subpass}`,

  'renderPass-06198': (draw) =>
    draw.pipeline?.isForRenderPass &&
    draw.pass?.isDynamic &&
    `${draw.label} was created for a render pass object, so it cannot be used with dynamic rendering`,

  'None-08876': ({ pipeline, stages, pass }) =>
    !pipeline &&
    stages !== 0 &&
    pass?.isDynamic === false &&
    'shader objects cannot be used in a render pass object. Begin with vkCmdBeginRendering',

  'flags-10582': ({ pass }) =>
    pass?.isDynamic &&
    !pass.allowsInline &&
    'this render pass instance was begun with VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT, so only secondary command buffers may draw in it',

  'viewMask-06178'(draw) {
    const { pipeline, pass } = draw;
    const viewMask = pass?.isDynamic ? pass.attachments?.viewMask : undefined;
    return (
      pipeline?.isForRenderPass === false &&
      viewMask !== undefined &&
      viewMask !== pipeline.viewMask &&
      `${draw.label} was created with a viewMask of ${hexText(pipeline.viewMask)}, but this render pass instance has ${hexText(viewMask)}`
    );
  },

  'colorAttachmentCount-06179'(draw) {
    const own = draw.pipeline?.formats?.colors.length;
    const actual = draw.pass?.attachments?.colors.length;
    return (
      own !== undefined &&
      own !== actual &&
      draw.pipeline?.isForRenderPass === false &&
      renderingAttachments(draw) &&
      draw.lacks(UNUSED_FEATURE) &&
      `${draw.label} was created with a colorAttachmentCount of ${own}, but this render pass instance has ${actual}`
    );
  },

  'dynamicRenderingUnusedAttachments-08910': formatsOf('color', hasView),
  'dynamicRenderingUnusedAttachments-08911': formatsOf('color', isUsedByBoth),
  'dynamicRenderingUnusedAttachments-08912': formatsOf('color', hasNoView),
  'dynamicRenderingUnusedAttachments-08913': formatsOf('depth', hasNoView),
  'dynamicRenderingUnusedAttachments-08914': formatsOf('depth', hasView),
  'dynamicRenderingUnusedAttachments-08915': formatsOf('depth', isUsedByBoth),
  'dynamicRenderingUnusedAttachments-08916': formatsOf('stencil', hasNoView),
  'dynamicRenderingUnusedAttachments-08917': formatsOf('stencil', hasView),
  'dynamicRenderingUnusedAttachments-08918': formatsOf('stencil', isUsedByBoth),
  'pDepthAttachment-08964': formatsOf(
    'depth',
    ({ own }, draw) => own === 0 && draw.enables('DEPTH_TEST_ENABLE'),
  ),
  'pStencilAttachment-08965': formatsOf(
    'stencil',
    ({ own }, draw) => own === 0 && draw.enables('STENCIL_TEST_ENABLE'),
  ),
};
