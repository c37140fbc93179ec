import type { Requires } from '../../../common/names.js';
import type { LayerCall } from '../../call.js';
import { combine, observe, stateRules } from '../../rule.js';
import { recordedFinding } from './rehearsal.js';
import { rehearsalOf, stepsOfExecuting } from './steps.js';

// What a secondary expects and does becomes part of the command buffer that executes it.
export const requires: Requires = ['vkCmdExecuteCommands'];

function stepsAt({ objects }: LayerCall, secondary: bigint) {
  return stepsOfExecuting(objects.only('VkCommandBuffer', secondary));
}

export default combine(
  stateRules(
    ['vkCmdExecuteCommands'],
    ({ pCommandBuffers }, { recording }) => recording && pCommandBuffers,
    {
      'None-09600'(secondaries, call) {
        const rehearsal = rehearsalOf(call);
        return secondaries.flatMap((secondary, index) =>
          rehearsal
            .mismatchesIn(stepsAt(call, secondary))
            .map((mismatch) => recordedFinding(`pCommandBuffers[${index}]`, mismatch, call)),
        );
      },
    },
    'vkCmdDraw',
  ),
  observe(['vkCmdExecuteCommands'], ({ pCommandBuffers }, call) => {
    for (const secondary of pCommandBuffers)
      call.recording?.layouts.record(stepsAt(call, secondary), call);
  }),
);
