import {
  VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT as BLEND,
  VK_IMAGE_TILING_LINEAR,
  VkImageLayout,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { nameOf } from '../../../common/wording.js';
import type { Attachment } from '../../../state/pass-instance.js';
import { cannotMixSamples, samplesText, unsupported } from '../render-passes/formats.js';
import type { Draw, DrawChecks } from './draw.js';
import { attachmentText, renderingAttachments } from './targets.js';
import { hasOutput } from './unset-states.js';

// The state that a draw has, against what its attachments allow.
export const requires: Requires = ['VkImageLayout', 'VkImageTiling', 'VkFormatFeatureFlagBits'];

type Aspect = Parameters<typeof attachmentText>[0];

function otherSamples(draw: Draw, aspect: Aspect): string[] | false {
  const [samples, all] = [draw.value('RASTERIZATION_SAMPLES'), draw.pass?.attachments];
  if (!samples || !all) return false;
  const attachments = aspect === 'color' ? all.colors : [all[aspect]];
  const differs = (attachment?: Attachment) => (attachment?.samples || samples) !== samples;
  if (!attachments.some(differs) || !draw.rasterizes || !cannotMixSamples(draw.call.world))
    return false;
  if (draw.pass?.isDynamic && !renderingAttachments(draw)) return false;
  return attachments.flatMap((attachment, index) =>
    differs(attachment)
      ? `${draw.label} rasterizes with ${samplesText(samples)}, but ${attachmentText(aspect, index)} has ${attachment?.samples}`
      : [],
  );
}

/** In a render pass object, a static count was checked when the pipeline was created. */
function staticSamples(aspect: Aspect) {
  return (draw: Draw) =>
    draw.pass?.isDynamic && !draw.isDynamic('RASTERIZATION_SAMPLES') && otherSamples(draw, aspect);
}

const READ_ONLY = {
  depth: /(LAYOUT|DEPTH|DEPTH_STENCIL)_READ_ONLY/,
  stencil: /(LAYOUT|STENCIL)_READ_ONLY/,
};

function writesReadOnly(draw: Draw, aspect: keyof typeof READ_ONLY): string | false {
  const layout = draw.pass?.attachments?.[aspect]?.layout;
  const name = layout === undefined ? '' : nameOf(VkImageLayout, layout);
  return (
    READ_ONLY[aspect].test(name) &&
    `${draw.label} has ${aspect} writes enabled, but the ${aspect} attachment is in ${name}`
  );
}

/** An image with a DRM format modifier has the features of that. */
function hasPlainTiling({ view }: Attachment): boolean {
  const image = view?.referenced('VkImage', view.createInfo?.image)?.description;
  return image !== undefined && image.tiling <= VK_IMAGE_TILING_LINEAR;
}

export const attachmentChecks: DrawChecks = {
  'multisampledRenderToSingleSampled-07285': staticSamples('color'),
  'multisampledRenderToSingleSampled-07286': staticSamples('depth'),
  'multisampledRenderToSingleSampled-07287': staticSamples('stencil'),
  'None-08644': (draw) =>
    draw.isDynamic('RASTERIZATION_SAMPLES') &&
    (otherSamples(draw, 'color') || otherSamples(draw, 'depth') || otherSamples(draw, 'stencil')),

  'None-06886': (draw) =>
    draw.enables('DEPTH_WRITE_ENABLE') &&
    draw.enables('DEPTH_TEST_ENABLE') &&
    writesReadOnly(draw, 'depth'),

  'None-06887': (draw) =>
    draw.enables('STENCIL_TEST_ENABLE') &&
    draw.enables('STENCIL_WRITE_MASK', 0) &&
    draw.enables('STENCIL_WRITE_MASK', 1) &&
    draw.values('STENCIL_OP')?.includes(1) &&
    writesReadOnly(draw, 'stencil'),

  'blendEnable-04727': (draw) =>
    draw.isDynamic('COLOR_BLEND_ENABLE') &&
    hasOutput(draw) &&
    draw.pass?.attachments?.colors.flatMap((color, slot) => {
      if (!color?.format || !draw.enables('COLOR_BLEND_ENABLE', slot)) return [];
      const problem = unsupported(draw.call.world, color.format, BLEND);
      return problem && hasPlainTiling(color)
        ? `color attachment ${slot} is blended and has ${problem}`
        : [];
    }),
};
