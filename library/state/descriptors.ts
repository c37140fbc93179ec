import type { CreateInfoOf } from '../common/names.js';
import { ObjectState } from './object-state.js';

/** The part of a buffer that a descriptor was given. */
export interface BufferWindow {
  readonly offset: bigint;
  /** It may be `VK_WHOLE_SIZE`. */
  readonly range: bigint;
  readonly bufferSize: bigint;
}

export class DescriptorSetState extends ObjectState<'VkDescriptorSet'> {
  /** What its layout was created with. It may outlive that layout. */
  layout: CreateInfoOf<'VkDescriptorSetLayout'> | undefined;
  /** The size that it was allocated with, for a binding whose size is variable. */
  variableCount = 0;
  /** What its dynamic descriptors are known to hold, by binding and then by element. */
  readonly dynamicBuffers = new Map<number, (BufferWindow | undefined)[]>();
}
