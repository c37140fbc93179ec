import type { Requires } from '../../../common/names.js';
import type { CommandBufferState } from '../../../state/command-buffers.js';
import type { Recording } from '../../../state/recording.js';
import type { LayerCall } from '../../call.js';
import { pendingText, whyNotExecutable } from '../../recording-states.js';
import { eachOf, stateRules, type StateCheck } from '../../rule.js';

// The state that a secondary must be in to be executed.
export const requires: Requires = ['vkCmdExecuteCommands'];

export type Problem = string | false | undefined;

export interface Execution {
  readonly recording: Recording;
  /** One that other code allocated is `undefined`. */
  readonly secondaries: readonly (CommandBufferState | undefined)[];
}

export function executionOf(
  { pCommandBuffers }: { pCommandBuffers: readonly bigint[] },
  { recording, objects }: LayerCall,
): Execution | undefined {
  const find = (handle: bigint) => objects.only('VkCommandBuffer', handle);
  return recording && { recording, secondaries: pCommandBuffers.map(find) };
}

/** `problemOf` gives a sentence without its subject. It is asked only of one that has ended. */
export function eachSecondary<Subject extends Execution>(
  problemOf: (secondary: Recording, subject: Subject, call: LayerCall, index: number) => Problem,
): StateCheck<Subject> {
  return (subject, call) => {
    let findings;
    for (let index = 0; index < subject.secondaries.length; index++) {
      const secondary = subject.secondaries[index]?.recording;
      const problem = secondary?.isEnded && problemOf(secondary, subject, call, index);
      if (!problem) continue;
      const path = `pCommandBuffers[${index}]`;
      (findings ??= []).push({ path, message: `${path} ${problem}` });
    }
    return findings;
  };
}

const SIMULTANEOUS = 'VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT';
const CONTINUE = 'VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT';

export default stateRules(['vkCmdExecuteCommands'], executionOf, {
  'pCommandBuffers-00089': ({ secondaries }, call) =>
    eachOf('pCommandBuffers', secondaries, (secondary, name) => {
      const problem = secondary && whyNotExecutable(secondary, call);
      return problem && `${name} ${problem}`;
    }),

  'pCommandBuffers-00091': eachSecondary((secondary) => {
    const use = !secondary.isSimultaneous && secondary.pendingUse();
    return (
      use && `is pending from ${pendingText(use)}. Wait for that, or begin it with ${SIMULTANEOUS}`
    );
  }),

  'pCommandBuffers-00092': eachSecondary(
    (secondary, { recording }) =>
      !secondary.isSimultaneous &&
      recording.secondaries.has(secondary) &&
      [...secondary.dependents].includes(recording) &&
      `is executed by this command buffer already, and needs ${SIMULTANEOUS} to be again`,
  ),

  'pCommandBuffers-00093': eachSecondary(
    ({ isSimultaneous, commandBuffer }, { secondaries }, _, index) =>
      !isSimultaneous &&
      secondaries.indexOf(commandBuffer) < index &&
      `is in the list twice, which needs ${SIMULTANEOUS}`,
  ),

  'pCommandBuffers-00094': eachSecondary(({ commandBuffer: { pool } }, { recording }) => {
    const own = recording.commandBuffer.pool;
    return (
      pool &&
      own &&
      pool.queueFamilyIndex !== own.queueFamilyIndex &&
      `is from a pool for queue family ${pool.queueFamilyIndex}, but commandBuffer is from one for family ${own.queueFamilyIndex}`
    );
  }),

  'pCommandBuffers-00096': eachSecondary(
    (secondary, { recording }) =>
      recording.pass &&
      !secondary.hasUsage(CONTINUE) &&
      `is executed inside a render pass instance, so must be begun with ${CONTINUE}`,
  ),

  'pCommandBuffers-00100': eachSecondary(
    (secondary, { recording }) =>
      !recording.pass &&
      secondary.hasUsage(CONTINUE) &&
      `was begun with ${CONTINUE}, so must be executed inside a render pass instance`,
  ),
});
