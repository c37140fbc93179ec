import {
  VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT_KHR as SECONDARIES,
  VkRenderingFlagBitsKHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { optional } from '../../../common/optional.js';
import { hexText, namesOf } from '../../../common/wording.js';
import type { Attachment, SubpassAttachments } from '../../../state/pass-instance.js';
import type { ArgsOf, LayerCall } from '../../call.js';
import { combine, stateRules } from '../../rule.js';
import { formatText, samplesText } from '../render-passes/formats.js';
import { eachSecondary, executionOf, type Problem } from './executions.js';
import { eachInherited } from './inherited-passes.js';

// What a secondary is told of dynamic rendering, against the instance that executes it.
export const requires: Requires = [
  'vkCmdExecuteCommands',
  'vkCmdBeginRenderPass',
  'vkCmdBeginRenderingKHR',
  'VkRenderingFlagBitsKHR',
  'VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT_KHR',
];

const CONTENTS = SECONDARIES | (optional('VK_RENDERING_CONTENTS_INLINE_BIT_EXT') ?? 0);
const CUSTOM_RESOLVE: number = optional('VK_RENDERING_CUSTOM_RESOLVE_BIT_EXT') ?? 0;

type Role = 'color' | 'depth' | 'stencil';
type Compare = (told: Attachment | undefined, actual: Attachment | undefined) => Problem;

function firstProblem(
  role: Role,
  told: SubpassAttachments,
  actual: SubpassAttachments,
  compare: Compare,
) {
  if (role !== 'color') {
    const problem = compare(told[role], actual[role]);
    return problem && `was begun for a ${role} attachment ${problem}`;
  }
  if (told.colors.length !== actual.colors.length) return undefined;
  for (let index = 0; index < told.colors.length; index++) {
    const problem = compare(told.colors[index], actual.colors[index]);
    if (problem) return `was begun for a color attachment ${index} ${problem}`;
  }
  return undefined;
}

function eachTold(problemOf: (told: SubpassAttachments, actual: SubpassAttachments) => Problem) {
  return eachInherited(
    ({ isDynamic, attachments: told }, { attachments }) =>
      isDynamic && told && attachments && problemOf(told, attachments),
  );
}

const otherFormat: Compare = (told, actual) =>
  actual?.format !== undefined &&
  actual.format !== (told?.format ?? 0) &&
  `of ${formatText(told?.format ?? 0)}, but the render pass instance has one of ${formatText(actual.format)}`;

const absent: Compare = (told, actual) =>
  told?.format !== undefined &&
  !actual &&
  `of ${formatText(told.format)}, but the render pass instance has no view there, which needs VK_FORMAT_UNDEFINED`;

const otherSamples: Compare = (told, actual) =>
  told?.samples !== undefined &&
  actual?.samples !== undefined &&
  told.samples !== actual.samples &&
  `with ${samplesText(told.samples)}, but the render pass instance has one with ${samplesText(actual.samples)}`;

function formats(role: Role, compare: Compare) {
  return eachTold((told, actual) => firstProblem(role, told, actual, compare));
}

/** More in either chain may give the attachments other counts than the rasterizer's. */
function samples(role: Role) {
  return eachSecondary(
    ({ pass: inherited, beginInfo }, { recording: { pass } }) =>
      beginInfo.pInheritanceInfo?.pNext.length === 1 &&
      pass?.renderingInfo?.pNext.length === 0 &&
      !(pass.flags & CUSTOM_RESOLVE) &&
      inherited?.isDynamic &&
      inherited.attachments &&
      pass.attachments &&
      firstProblem(role, inherited.attachments, pass.attachments, otherSamples),
  );
}

export default combine(
  stateRules(
    ['vkCmdExecuteCommands'],
    (args: ArgsOf<'vkCmdExecuteCommands'>, call: LayerCall) =>
      call.recording?.pass?.isDynamic === true && executionOf(args, call),
    {
      'flags-06024': ({ recording: { pass } }) =>
        !pass?.allowsSecondaries &&
        'executing secondaries needs a render pass instance that was begun with VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT',

      'pBeginInfo-06025': eachInherited(
        ({ isDynamic }) =>
          !isDynamic &&
          'was begun with a renderPass, which must be VK_NULL_HANDLE for an instance that vkCmdBeginRendering began',
      ),

      'flags-06026': eachInherited(
        ({ isDynamic, attachments, flags }, pass) =>
          isDynamic &&
          attachments &&
          ((flags ^ pass.flags) & ~CONTENTS) !== 0 &&
          `was begun for the rendering flags ${namesOf(VkRenderingFlagBitsKHR, flags & ~CONTENTS)}, but the render pass instance has ${namesOf(VkRenderingFlagBitsKHR, pass.flags & ~CONTENTS)}`,
      ),

      'colorAttachmentCount-06027': eachTold(
        ({ colors }, actual) =>
          colors.length !== actual.colors.length &&
          `was begun for a colorAttachmentCount of ${colors.length}, but the render pass instance has ${actual.colors.length}`,
      ),

      'viewMask-06031': eachTold(
        ({ viewMask }, actual) =>
          viewMask !== actual.viewMask &&
          `was begun for a viewMask of ${hexText(viewMask)}, but the render pass instance has ${hexText(actual.viewMask)}`,
      ),

      'imageView-06028': formats('color', otherFormat),
      'pDepthAttachment-06029': formats('depth', otherFormat),
      'pStencilAttachment-06030': formats('stencil', otherFormat),
      'imageView-07606': formats('color', absent),
      'pDepthAttachment-06774': formats('depth', absent),
      'pStencilAttachment-06775': formats('stencil', absent),
      'pNext-06035': samples('color'),
      'pNext-06036': samples('depth'),
      'pNext-06037': samples('stencil'),
    },
  ),

  stateRules(['vkCmdBeginRenderingKHR'], (_: unknown, call: LayerCall) => call.recording?.pass, {
    'commandBuffer-10914': ({ isInherited }) =>
      isInherited &&
      'commandBuffer was begun with VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT, so cannot begin a render pass instance of its own',
  }),
);
