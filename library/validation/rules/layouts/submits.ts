import type { Requires } from '../../../common/names.js';
import { forgetLayouts } from '../../../state/image-layouts.js';
import { combine, observe, stateRules } from '../../rule.js';
import { commandBuffersOf, submitOf, SUBMITS } from '../queues/batches.js';
import { execute, rehearsalOnDevice } from './execution.js';
import { recordedFinding } from './rehearsal.js';
import { stepsOfExecuting } from './steps.js';

// What command buffers expect of the layouts that the work before them leaves.
export const requires: Requires = ['vkQueueSubmit'];

export default combine(
  stateRules(
    ['vkQueueSubmit', 'vkQueueSubmit2'],
    submitOf,
    {
      'None-09600'(submit, call) {
        const rehearsal = rehearsalOnDevice(call, submit);
        if (!rehearsal) return false;
        return commandBuffersOf(submit).flatMap(({ path, commandBuffer }) =>
          rehearsal
            .mismatchesIn(stepsOfExecuting(commandBuffer))
            .map((mismatch) => recordedFinding(path, mismatch, call)),
        );
      },
    },
    'vkCmdDraw',
  ),
  observe(SUBMITS, (args, call) => {
    if (call.result < 0) return;
    const submit = submitOf(args, call);
    if (!submit) {
      // On a queue that other code retrieved, only the command buffers tell the device.
      for (const handle of call.handles('VkCommandBuffer'))
        forgetLayouts(call.objects.get('VkCommandBuffer', handle)?.root);
      return;
    }
    const steps = commandBuffersOf(submit).flatMap((use) => stepsOfExecuting(use.commandBuffer));
    execute(steps, call, submit);
  }),
);
