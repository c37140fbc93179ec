import { VkImageLayout } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { nameOf } from '../../../common/wording.js';
import { UNKNOWN_LAYOUT, type ImageShape } from '../../../state/image-layouts.js';

// Layouts that have different names, but are the same to one aspect.
export const requires: Requires = ['VkImageLayout'];

type Aspect = ImageShape['aspects'][number];

/** `null` where a layout says nothing of the aspect. */
const MEANINGS: Readonly<Record<string, Partial<Record<Aspect, string | null>>>> = {
  ATTACHMENT: { color: 'attachment', depth: 'attachment', stencil: 'attachment' },
  READ_ONLY: { color: 'read-only', depth: 'read-only', stencil: 'read-only' },
  COLOR_ATTACHMENT: { color: 'attachment' },
  SHADER_READ_ONLY: { color: 'read-only' },
  DEPTH_STENCIL_ATTACHMENT: { depth: 'attachment', stencil: 'attachment' },
  DEPTH_STENCIL_READ_ONLY: { depth: 'read-only', stencil: 'read-only' },
  DEPTH_READ_ONLY_STENCIL_ATTACHMENT: { depth: 'read-only', stencil: 'attachment' },
  DEPTH_ATTACHMENT_STENCIL_READ_ONLY: { depth: 'attachment', stencil: 'read-only' },
  DEPTH_ATTACHMENT: { depth: 'attachment', stencil: null },
  DEPTH_READ_ONLY: { depth: 'read-only', stencil: null },
  STENCIL_ATTACHMENT: { depth: null, stencil: 'attachment' },
  STENCIL_READ_ONLY: { depth: null, stencil: 'read-only' },
};

const known = new Map<number, (typeof MEANINGS)[string]>();

function meaningOf(layout: number, aspect: Aspect): string | number | null {
  if (layout === UNKNOWN_LAYOUT) return null;
  if (!known.has(layout)) {
    const [, name = ''] = /^VK_IMAGE_LAYOUT_(\w+)_OPTIMAL/.exec(layoutName(layout)) ?? [];
    known.set(layout, MEANINGS[name] ?? {});
  }
  const meaning = known.get(layout)?.[aspect];
  return meaning === undefined ? layout : meaning;
}

export function layoutsMatch(a: number, b: number, aspect: Aspect): boolean {
  if (a === b) return true;
  const [first, second] = [meaningOf(a, aspect), meaningOf(b, aspect)];
  return first === second || first === null || second === null;
}

export function layoutName(layout: number): string {
  return nameOf(VkImageLayout, layout);
}
