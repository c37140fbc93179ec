import {
  VK_ATTACHMENT_LOAD_OP_CLEAR,
  VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL,
  VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
  VkImageLayout,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { optional } from '../../../common/optional.js';
import { nameOf } from '../../../common/wording.js';
import { combine } from '../../rule.js';
import { passRules, type Pass, type Use } from './pass.js';
import { eachAt, type Check } from './subjects.js';

// An attachment is cleared in the first subpass that uses it, which so must be able to write it.

export const requires: Requires = ['vkCreateRenderPass'];

type LoadOp = 'loadOp' | 'stencilLoadOp';

const READ_ONLY = [
  VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
  VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL,
];
const READ_ONLY_DEPTH = optional('VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL');
const READ_ONLY_STENCIL = optional('VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL');

/** The first use of each attachment that `op` clears, unless another in that subpass `mayWrite`. */
function unwritable({ info, uses }: Pass, op: LoadOp, mayWrite: (use: Use) => boolean): Use[] {
  return info.pAttachments.flatMap((description, index) => {
    const own = uses.filter(({ attachment }) => attachment === index);
    const first = own.filter(({ subpass }) => subpass === own[0]?.subpass);
    return description[op] === VK_ATTACHMENT_LOAD_OP_CLEAR && !first.some(mayWrite)
      ? first.slice(0, 1)
      : [];
  });
}

function notClearedIn(op: LoadOp, ...layouts: (VkImageLayout | undefined)[]): Check<Pass> {
  const layoutOf = (use: Use) => (op === 'loadOp' ? use.layout : (use.stencilLayout ?? use.layout));
  return (pass) =>
    eachAt(
      unwritable(pass, op, (use) => !layouts.includes(layoutOf(use))),
      (use) =>
        `is the first use of attachment ${use.attachment}, whose ${op} clears it, so it needs a layout that can be written, not ${nameOf(VkImageLayout, layoutOf(use))}`,
    );
}

const inputIsNotCleared: Check<Pass> = (pass) =>
  eachAt(
    unwritable(pass, 'loadOp', ({ role }) => role !== 'input'),
    ({ attachment }) =>
      `is the first use of attachment ${attachment} and only reads it, so its loadOp must not be VK_ATTACHMENT_LOAD_OP_CLEAR`,
  );

export default combine(
  passRules('VkRenderPassCreateInfo', {
    'pAttachments-00836': notClearedIn('loadOp', ...READ_ONLY),
    'pAttachments-01566': notClearedIn('loadOp', READ_ONLY_DEPTH),
    'pAttachments-02511': notClearedIn('stencilLoadOp', ...READ_ONLY),
    'pAttachments-01567': notClearedIn('stencilLoadOp', READ_ONLY_STENCIL),
  }),
  passRules('VkRenderPassCreateInfo2', {
    'pAttachments-02522': notClearedIn('loadOp', ...READ_ONLY, READ_ONLY_DEPTH),
    'pAttachments-02523': notClearedIn('stencilLoadOp', ...READ_ONLY, READ_ONLY_STENCIL),
  }),
  passRules('VkSubpassDescription', { 'loadOp-00846': inputIsNotCleared }),
  passRules('VkSubpassDescription2', { 'loadOp-00846': inputIsNotCleared }),
);
