import type { CreateInfoOf } from '../common/names.js';
import type { ImageLayouts } from './image-layouts.js';
import { ObjectState } from './object-state.js';
import { newStamp } from './stamps.js';

export class MemoryState extends ObjectState<'VkDeviceMemory'> {
  /** The bytes that are mapped, from `offset` up to `end`. */
  mapping: { readonly offset: bigint; readonly end: bigint } | undefined;

  get isMapped(): boolean {
    return this.mapping !== undefined;
  }
}

/** A buffer or an image. */
export class ResourceState<Type extends string> extends ObjectState<Type> {
  /** One that was only retrieved, as a swapchain's image is, comes with its memory. */
  isBound: boolean | undefined = this.createInfo === undefined;

  /** It is bound, and that memory has not been freed. */
  get hasMemory(): boolean | undefined {
    return this.lost && !this.destruction ? false : this.isBound;
  }
}

export class BufferState extends ResourceState<'VkBuffer'> {}

export class ImageState extends ResourceState<'VkImage'> {
  /** For an image of a swapchain, what it is as if created with. */
  impliedInfo: CreateInfoOf<'VkImage'> | undefined;
  readonly createdAt = newStamp();
  /** Absent until they are first needed, and `false` if they cannot be followed. */
  layouts: ImageLayouts | false | undefined;

  override get description(): CreateInfoOf<'VkImage'> | undefined {
    return this.createInfo ?? this.impliedInfo;
  }
}
