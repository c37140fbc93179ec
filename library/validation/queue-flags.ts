import { optional } from '../common/optional.js';

const TRANSFER: number = optional('VK_QUEUE_TRANSFER_BIT') ?? 0;
const IMPLIES_TRANSFER: number =
  (optional('VK_QUEUE_GRAPHICS_BIT') ?? 0) | (optional('VK_QUEUE_COMPUTE_BIT') ?? 0);

/** A family that draws or computes can transfer, and need not say so. */
export function withImpliedTransfer(queueFlags: number): number {
  return queueFlags & IMPLIES_TRANSFER ? queueFlags | TRANSFER : queueFlags;
}
