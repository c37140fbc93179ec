import { VK_PIPELINE_BIND_POINT_GRAPHICS } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { atLine } from '../../../common/wording.js';
import type { Beginning } from '../../../state/open-scopes.js';
import type { Recording } from '../../../state/recording.js';
import type { LayerCall } from '../../call.js';
import { combine, observe, stateRules, type StateCheck } from '../../rule.js';

// Transform feedback, conditional rendering and debug labels, each of which is begun and ended.
export const requires: Requires = ['vkEndCommandBuffer', 'VK_PIPELINE_BIND_POINT_GRAPHICS'];

const BEGIN_FEEDBACK = [
  'vkCmdBeginTransformFeedbackEXT',
  'vkCmdBeginTransformFeedback2EXT',
] as const;
const END_FEEDBACK = ['vkCmdEndTransformFeedbackEXT', 'vkCmdEndTransformFeedback2EXT'] as const;

export function recordingOf(_: unknown, { recording }: LayerCall): Recording | undefined {
  return recording;
}

function stillActive(beginning: Beginning | undefined, what: string) {
  return beginning && `${what} was begun${atLine(beginning.origin)}, and must be ended first`;
}

export const feedbackActive: StateCheck<Recording> = ({ open }) =>
  stillActive(open.transformFeedback, 'transform feedback');

const conditionActive: StateCheck<Recording> = ({ open }) =>
  stillActive(open.conditionalRendering, 'conditional rendering');

type Scope = 'transformFeedback' | 'conditionalRendering';

function begins(scope: Scope) {
  return (_: unknown, { recording, origin }: LayerCall) => {
    if (recording) recording.open[scope] = { pass: recording.pass, origin };
  };
}

function ends(scope: Scope) {
  return (_: unknown, { recording }: LayerCall) => {
    if (recording) recording.open[scope] = undefined;
  };
}

export default combine(
  stateRules(BEGIN_FEEDBACK, recordingOf, { 'None-02367': feedbackActive }),
  stateRules(END_FEEDBACK, recordingOf, {
    'None-02375': ({ open }) =>
      !open.transformFeedback && 'transform feedback has not been begun, so cannot be ended',
  }),
  stateRules(
    ['vkCmdBindTransformFeedbackBuffersEXT', 'vkCmdBindTransformFeedbackBuffers2EXT'],
    recordingOf,
    { 'None-02365': feedbackActive },
  ),
  stateRules(
    ['vkCmdBindPipeline'],
    ({ pipelineBindPoint }: { pipelineBindPoint: number }, { recording }: LayerCall) =>
      recording?.open.transformFeedback &&
      pipelineBindPoint === VK_PIPELINE_BIND_POINT_GRAPHICS &&
      recording,
    { 'None-02323': feedbackActive },
  ),
  stateRules(['vkCmdExecuteCommands'], recordingOf, { 'None-02286': feedbackActive }),

  stateRules(['vkCmdBeginConditionalRenderingEXT'], recordingOf, { 'None-01980': conditionActive }),
  stateRules(['vkCmdEndConditionalRenderingEXT'], recordingOf, {
    'None-01985': ({ open }) =>
      !open.conditionalRendering && 'conditional rendering has not been begun, so cannot be ended',

    'None-01986': ({ open: { conditionalRendering: begun }, pass }) =>
      begun &&
      !begun.pass &&
      pass &&
      `conditional rendering was begun${atLine(begun.origin)} outside a render pass instance, so must be ended outside one`,

    // A resumed instance is the same subpass.
    'None-01987': ({ open: { conditionalRendering: begun }, pass }) =>
      begun?.pass &&
      begun.pass !== pass &&
      !(begun.pass.isDynamic && pass?.isDynamic) &&
      `conditional rendering was begun${atLine(begun.origin)} in a subpass that is over, and had to be ended there`,
  }),

  stateRules(['vkCmdEndDebugUtilsLabelEXT'], recordingOf, {
    'commandBuffer-01913': ({ commandBuffer, open }) =>
      commandBuffer.isSecondary &&
      open.labels === 0 &&
      'commandBuffer has no label open, and a secondary can end only a label that it began',
  }),

  stateRules(['vkEndCommandBuffer'], recordingOf, {
    'None-01978': conditionActive,
    'commandBuffer-01815': ({ commandBuffer, open }) =>
      commandBuffer.isSecondary &&
      open.labels > 0 &&
      'commandBuffer has a label open, and a secondary must end each label that it begins',
  }),

  observe(BEGIN_FEEDBACK, begins('transformFeedback')),
  observe(END_FEEDBACK, ends('transformFeedback')),
  observe(
    ['vkCmdBeginConditionalRenderingEXT', 'vkCmdBeginConditionalRendering2EXT'],
    begins('conditionalRendering'),
  ),
  observe(['vkCmdEndConditionalRenderingEXT'], ends('conditionalRendering')),
  observe(['vkCmdBeginDebugUtilsLabelEXT'], (_, { recording }) => {
    if (recording) recording.open.labels++;
  }),
  observe(['vkCmdEndDebugUtilsLabelEXT'], (_, { recording }) => {
    if (recording?.open.labels) recording.open.labels--;
  }),
);
