import type { StructNamed, ValueName } from '../common/names.js';
import type { ObjectState } from './object-state.js';

/** An attachment of the current subpass. */
export interface Attachment {
  /** Absent where it is not known, as in a secondary. */
  readonly view: ObjectState<'VkImageView'> | undefined;
  readonly format: number | undefined;
  readonly samples: number | undefined;
  readonly layout: number | undefined;
}

/** One subpass of a render pass instance. Each subpass gets a new one. */
export interface PassInstance {
  /** It was begun with `vkCmdBeginRendering`, or inherits from one that was. */
  readonly isDynamic: boolean;
  /** A secondary continues it, and did not begin it. */
  readonly isInherited: boolean;
  /** Absent for dynamic rendering, and where other code made it. */
  readonly renderPass: ObjectState<'VkRenderPass'> | undefined;
  readonly framebuffer: ObjectState<'VkFramebuffer'> | undefined;
  readonly subpass: number;
  /** The views of a render pass object's attachments, by index. */
  readonly views: readonly Attachment['view'][];
  /** What `vkCmdBeginRendering` was given. */
  readonly renderingInfo: StructNamed<'VkRenderingInfoKHR' & ValueName> | undefined;
  /** Its `VkRenderingFlags`. */
  readonly flags: number;
  readonly allowsInline: boolean;
  readonly allowsSecondaries: boolean;
  readonly renderArea: StructNamed<'VkRect2D' & ValueName> | undefined;
  readonly layers: number | undefined;
  /** Absent if they are not known. */
  readonly attachments: SubpassAttachments | undefined;
}

/** One that is unused is `undefined`. */
export interface SubpassAttachments {
  readonly viewMask: number;
  readonly colors: readonly (Attachment | undefined)[];
  readonly depth: Attachment | undefined;
  readonly stencil: Attachment | undefined;
}
