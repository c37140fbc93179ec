import { atLine } from '../common/wording.js';
import type { CommandBufferState } from '../state/command-buffers.js';
import type { Invalidation } from '../state/recording.js';
import type { PendingUse } from '../state/usable.js';
import type { LayerCall } from './call.js';

// Why a command buffer is not in the state that a call needs. Each is a sentence without its subject.

export function whyNotRecording({ recording }: CommandBufferState, call: LayerCall) {
  if (!recording) return 'has not begun. Call vkBeginCommandBuffer first';
  if (recording.isEnded) return 'has ended. Begin it again first';
  return recording.invalidation && whyInvalid(recording.invalidation, call);
}

/** Nothing for one that is pending, either. */
export function whyNotExecutable({ recording }: CommandBufferState, call: LayerCall) {
  if (!recording)
    return 'holds no commands, as it has not been recorded since it was allocated or reset';
  if (recording.invalidation) return whyInvalid(recording.invalidation, call);
  if (!recording.isEnded) return 'is still being recorded. Call vkEndCommandBuffer first';
  return (
    recording.isOneTime &&
    recording.wasSubmitted &&
    !recording.pendingUse() &&
    'was begun with VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT, and has had its one submit. Record it again'
  );
}

function whyInvalid({ object, event, origin, recordedAt }: Invalidation, call: LayerCall): string {
  return `uses ${call.label(object)}, which was ${event}${atLine(origin)} after it was recorded${atLine(recordedAt)}`;
}

/** Ends a sentence on work that is not known to have finished. */
export function pendingText({ submission }: Pick<PendingUse, 'submission'>): string {
  return `${submission.command}${atLine(submission.origin)}, which no wait has shown to be finished`;
}
