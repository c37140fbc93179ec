import { wordList } from '../../../common/wording.js';
import type { Draw, DrawChecks } from './draw.js';
import { enumNameOf, setterText } from './state-values.js';
import type { State } from './states.js';
import { hasOutput, isNotInherited } from './unset-states.js';

// Dynamic state that was set, but not as the draw needs it.

function notSetFor(draw: Draw, slots: readonly number[], ...states: State[]): string[] {
  return slots
    .filter((slot) => states.every((state) => draw.value(state, slot) === undefined))
    .map(
      (slot) =>
        `${draw.label} needs a call of ${wordList(states.map(setterText))} that covers color attachment ${slot}`,
    );
}

/** Another rule is broken if the state was not set at all. */
function coversAttachments(state: State) {
  return (draw: Draw) =>
    draw.isDynamic(state) &&
    !draw.isUnset(state) &&
    hasOutput(draw) &&
    notSetFor(draw, draw.activeColors, state);
}

/** For a draw in which just these of the two ways to blend are dynamic. */
function coversBlending(...states: State[]) {
  const agrees = (draw: Draw, state: State) => draw.isDynamic(state) === states.includes(state);
  return (draw: Draw) => {
    if (!agrees(draw, 'COLOR_BLEND_EQUATION') || !agrees(draw, 'COLOR_BLEND_ADVANCED'))
      return false;
    const blended = draw.activeColors.filter((slot) => draw.enables('COLOR_BLEND_ENABLE', slot));
    return hasOutput(draw) && notSetFor(draw, blended, ...states);
  };
}

export const setValueChecks: DrawChecks = {
  'None-08608': (draw) =>
    draw.state.overridden.size > 0 &&
    ([...draw.state.overridden] as State[]).map(
      (state) =>
        `${setterText(state)} was called after ${draw.label} was bound, but that was created without ${enumNameOf(state) ?? state}`,
    ),

  'viewportCount-03419'(draw) {
    if (!draw.isDynamic('VIEWPORT_WITH_COUNT') || !draw.isDynamic('SCISSOR_WITH_COUNT'))
      return false;
    const viewports = draw.value('VIEWPORT_WITH_COUNT');
    const scissors = draw.value('SCISSOR_WITH_COUNT');
    return (
      viewports !== undefined &&
      scissors !== undefined &&
      viewports !== scissors &&
      isNotInherited(draw) &&
      `viewportCount is set to ${viewports} and scissorCount to ${scissors}, but they must be equal`
    );
  },

  'firstAttachment-07476': coversAttachments('COLOR_BLEND_ENABLE'),
  'firstAttachment-07478': coversAttachments('COLOR_WRITE_MASK'),
  'None-10862': coversBlending('COLOR_BLEND_EQUATION'),
  'rasterizerDiscardEnable-10863': coversBlending('COLOR_BLEND_ADVANCED'),
  'None-10864': coversBlending('COLOR_BLEND_EQUATION', 'COLOR_BLEND_ADVANCED'),

  'attachmentCount-07750'(draw) {
    const count = draw.isDynamic('COLOR_WRITE_ENABLE')
      ? draw.value('COLOR_WRITE_ENABLE')
      : undefined;
    return (
      count !== undefined &&
      count < draw.activeColors.length &&
      hasOutput(draw) &&
      `vkCmdSetColorWriteEnableEXT was given an attachmentCount of ${count}, but ${draw.activeColors.length} color attachments are in use`
    );
  },
};
