import { isOfType, ObjectState } from './object-state.js';
import type { Recording } from './recording.js';
import type { PendingUse } from './usable.js';

export class CommandBufferState extends ObjectState<'VkCommandBuffer'> {
  readonly isSecondary = isSecondary(this.createInfo);
  /** What its pool was created with, unless other code made that. */
  readonly pool = poolInfo(this.parent);
  /** Absent in the initial state. */
  recording: Recording | undefined;

  reset(origin: string | undefined): void {
    this.recording?.discard('reset', origin);
    this.recording = undefined;
  }

  override pendingUse(): PendingUse | undefined {
    return this.recording?.pendingUse();
  }

  override onDestroyed(): void {
    super.onDestroyed();
    this.recording?.discard('destroyed', this.destruction?.origin);
    this.recording = undefined;
  }
}

function isSecondary(info: { level: number } | undefined): boolean {
  return Boolean(info?.level);
}

function poolInfo(
  pool: ObjectState | undefined,
): { readonly flags: number; readonly queueFamilyIndex: number } | undefined {
  return pool && isOfType(pool, 'VkCommandPool') ? pool.createInfo : undefined;
}
