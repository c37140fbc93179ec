import {
  VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT,
  VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { combine, eachOf } from '../../rule.js';
import { missingFeature } from '../features.js';
import { cannotMixSamples, unsupported } from '../render-passes/formats.js';
import { usesAs } from '../render-passes/pass.js';
import { at, type Check } from '../render-passes/subjects.js';
import { inRendering, inSubpass, pipelineRules, type Pipeline } from './pipeline.js';

// A graphics pipeline's blending and sampling, against the attachments that it draws to.

export const requires: Requires = ['VkGraphicsPipelineCreateInfo'];

const PER_ATTACHMENT = [
  'COLOR_BLEND_ENABLE_EXT',
  'COLOR_BLEND_EQUATION_EXT',
  'COLOR_WRITE_MASK_EXT',
] as const;

/** With no color attachment it is ignored. */
function blendOf({ info, hasOutput, target }: Pipeline) {
  return hasOutput && target?.colors.length ? info.pColorBlendState : null;
}

const oneForEach: Check<Pipeline> = (pipeline) => {
  const [own, { target }] = [blendOf(pipeline)?.attachmentCount, pipeline];
  return (
    own !== undefined &&
    own !== target?.colorCount &&
    !PER_ATTACHMENT.every(pipeline.isDynamic) &&
    at(
      'pColorBlendState.attachmentCount',
      `is ${own}, but must be ${target?.colorCount}, the colorAttachmentCount of ${target?.subpass ? 'the subpass' : 'VkPipelineRenderingCreateInfo'}`,
    )
  );
};

const blendable: Check<Pipeline> = (pipeline, world) =>
  !pipeline.isDynamic('COLOR_BLEND_ENABLE_EXT') &&
  pipeline.target?.colors.flatMap(({ slot, format }) => {
    const blends = blendOf(pipeline)?.pAttachments[slot]?.blendEnable;
    const problem =
      blends && unsupported(world, format, VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT);
    return problem
      ? at(`pColorBlendState.pAttachments[${slot}].blendEnable`, `is true for ${problem}`)
      : [];
  });

export default combine(
  pipelineRules({
    'renderPass-06046': ({ info, pass, target }) =>
      pass &&
      !target &&
      at(
        'subpass',
        `is ${info.subpass}, but must be less than the render pass's subpassCount of ${pass.subpasses.length}`,
      ),
    'renderPass-07609': inSubpass(oneForEach),
    'renderPass-06055': inRendering(oneForEach),
    'renderPass-06041': inSubpass(blendable),
    'renderPass-06062': inRendering(blendable),

    'renderPass-06582': inRendering(
      ({ hasOutput, target }, world) =>
        hasOutput &&
        target?.colors.flatMap(({ slot, format }) => {
          const problem = unsupported(world, format, VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT);
          return problem
            ? { path: 'pNext', message: `pColorAttachmentFormats[${slot}] is ${problem}` }
            : [];
        }),
    ),

    'multisampledRenderToSingleSampled-06853'({ info, hasOutput, target, isDynamic }, world) {
      const own = info.pMultisampleState?.rasterizationSamples;
      if (!own || !hasOutput || !target?.subpass || isDynamic('RASTERIZATION_SAMPLES_EXT'))
        return false;
      const other = usesAs(target.subpass, 'color', 'depth/stencil').find(
        ({ samples }) => samples !== own,
      );
      return (
        other &&
        cannotMixSamples(world) &&
        at(
          'pMultisampleState.rasterizationSamples',
          `is ${own}, but must be ${other.samples}, the sample count of the render pass's ${other.path}`,
        )
      );
    },
  }),
  pipelineRules(
    {
      'pAttachments-00605'(pipeline, { call }) {
        if (PER_ATTACHMENT.some(pipeline.isDynamic)) return false;
        const states = blendOf(pipeline)?.pAttachments.map((state) => Object.entries(state)) ?? [];
        return eachOf('pColorBlendState.pAttachments', states, (members, name) => {
          const [member] =
            members.find(([, value], index) => value !== states[0]?.[index]?.[1]) ?? [];
          return (
            member &&
            missingFeature(
              call,
              `${name} differs from pAttachments[0] in ${member}, which`,
              'independentBlend',
            )
          );
        });
      },
    },
    'VkPipelineColorBlendStateCreateInfo',
  ),
);
