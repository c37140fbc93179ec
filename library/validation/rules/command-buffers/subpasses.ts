import type { Requires } from '../../../common/names.js';
import { atLine } from '../../../common/wording.js';
import type { Recording } from '../../../state/recording.js';
import type { LayerCall } from '../../call.js';
import { combine, stateRules, type StateCheck } from '../../rule.js';
import { feedbackActive } from './scopes.js';

// Moving to the next subpass, and ending a render pass instance.
export const requires: Requires = ['vkCmdNextSubpass', 'vkCmdEndRenderPass'];

type Check = StateCheck<Recording>;

function insidePass(_: unknown, { recording }: LayerCall): Recording | undefined {
  return recording?.pass && recording;
}

function subpassesLeft({ pass }: Recording): number {
  const count = pass?.renderPass?.createInfo?.subpassCount;
  return pass && count !== undefined ? count - 1 - pass.subpass : NaN;
}

const atLast: Check = (recording) =>
  subpassesLeft(recording) <= 0 &&
  `the current subpass is ${recording.pass?.subpass}, and the render pass has none after it`;

const beforeLast: Check = (recording) =>
  subpassesLeft(recording) > 0 &&
  `the current subpass is ${recording.pass?.subpass}, and the render pass has ${subpassesLeft(recording)} more. Call vkCmdNextSubpass for each first`;

const dynamic: Check = ({ pass }) =>
  pass?.isDynamic &&
  'vkCmdBeginRendering began the render pass instance, so vkCmdEndRendering must end it';

const notDynamic: Check = ({ pass }) =>
  !pass?.isDynamic &&
  'vkCmdBeginRenderPass began the render pass instance, so vkCmdEndRenderPass must end it';

const inherited: Check = ({ pass }) =>
  pass?.isInherited &&
  'commandBuffer only continues the render pass instance, and the one that began it must end it';

const queryActive: Check = ({ open }) => {
  const active = open.queries.find(({ pass }) => pass);
  return (
    active &&
    `query ${active.query} was begun${atLine(active.origin)} inside the render pass instance, and must be ended inside it too`
  );
};

export default combine(
  stateRules(['vkCmdNextSubpass'], insidePass, {
    'None-00909': atLast,
    'None-02349': feedbackActive,
  }),
  stateRules(['vkCmdNextSubpass2'], insidePass, {
    'None-03102': atLast,
    'None-02350': feedbackActive,
  }),
  stateRules(['vkCmdEndRenderPass'], insidePass, {
    'None-00910': beforeLast,
    'None-06170': dynamic,
    'None-02351': feedbackActive,
    'None-07004': queryActive,
  }),
  stateRules(['vkCmdEndRenderPass2'], insidePass, {
    'None-03103': beforeLast,
    'None-06171': dynamic,
    'None-02352': feedbackActive,
    'None-07005': queryActive,
  }),
  stateRules(['vkCmdEndRendering'], insidePass, {
    'None-06161': notDynamic,
    'commandBuffer-06162': inherited,
    'None-06781': feedbackActive,
    'None-06999': queryActive,
  }),
);
