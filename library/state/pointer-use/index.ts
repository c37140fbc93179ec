import type { IgnorablePointer, PointerUse } from '../../../runtime/call/incoming-call.js';
import type { LiveObjects } from '../live-objects.js';
import type { Condition } from './condition.js';
import { descriptorConditions } from './descriptors.js';
import { pipelineConditions } from './pipelines.js';
import { renderingConditions } from './rendering.js';
import { resourceConditions } from './resources.js';
import { videoConditions } from './video.js';

/** When the driver reads each pointer that it may ignore, by `Struct.member`. */
export const POINTER_CONDITIONS: Readonly<Record<string, Condition>> = {
  ...resourceConditions,
  ...descriptorConditions,
  ...pipelineConditions,
  ...renderingConditions,
  ...videoConditions,
};

/** A pointer with no condition, as one from a newer registry has, is not known to be read. */
export function isPointerUsed(pointer: IgnorablePointer, objects: LiveObjects): boolean {
  const condition = POINTER_CONDITIONS[`${pointer.struct.codec.name}.${pointer.member}`];
  return condition?.(pointer, objects) ?? false;
}

export function pointerUse(objects: LiveObjects): PointerUse {
  return (pointer) => isPointerUsed(pointer, objects);
}
