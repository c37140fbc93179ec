import type { Requires } from '../../../common/names.js';
import { Recording } from '../../../state/recording.js';
import type { LayerCall } from '../../call.js';
import { observe } from '../../rule.js';

// What a command buffer takes on from the secondaries that it executes.
export const requires: Requires = ['vkCmdExecuteCommands'];

/** Without simultaneous use, a driver may patch a secondary in place for the last primary. */
function takeFromOthers(secondary: Recording, recording: Recording, call: LayerCall): void {
  for (const other of secondary.dependents) {
    if (other === recording || !(other instanceof Recording)) continue;
    if (other.commandBuffer.isSecondary || other.pendingUse()) continue;
    other.invalidate({
      object: secondary.commandBuffer,
      event: 'executed by another command buffer',
      origin: call.origin,
      recordedAt: other.recordedAt(secondary),
    });
  }
}

function execute(secondary: Recording, recording: Recording, call: LayerCall): void {
  if (!secondary.isSimultaneous) takeFromOthers(secondary, recording, call);
  recording.use(secondary, call);
  recording.secondaries.add(secondary);
  for (const nested of secondary.secondaries) recording.secondaries.add(nested);
  recording.isOpaque ||= secondary.isOpaque;
  if (secondary.startsByResuming === undefined) return;
  recording.beginInstance(secondary.startsByResuming);
  recording.resumesNothing ||= secondary.resumesNothing;
  recording.isSuspended = secondary.isSuspended;
}

export default observe(['vkCmdExecuteCommands'], ({ pCommandBuffers }, call) => {
  // An opaque one still needs its secondaries.
  const recording = call.ancestor('VkCommandBuffer')?.recording;
  if (!recording?.isOpen) return;
  for (const handle of pCommandBuffers) {
    const secondary = call.objects.only('VkCommandBuffer', handle)?.recording;
    // One that has ended cannot come to execute this one, so no cycle can form.
    if (secondary?.isEnded) execute(secondary, recording, call);
    else recording.isOpaque = true;
  }
  recording.unbindAll();
});
