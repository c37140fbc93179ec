import {
  formatInfo,
  VK_ATTACHMENT_UNUSED,
  VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT,
  VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT,
  VkImageAspectFlagBits,
  VkImageLayout,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { optional } from '../../../common/optional.js';
import { nameOf, namesOf } from '../../../common/wording.js';
import { subjectOf } from '../../issue.js';
import { combine } from '../../rule.js';
import { formatText, hasDepth, hasStencil, unsupported } from './formats.js';
import {
  DEPTH_RESOLVE,
  passRules,
  usesAs,
  type Pass,
  type Role,
  type Subpass,
  type Use,
} from './pass.js';
import { eachAt, type Check } from './subjects.js';

// What a subpass may refer to, and as what.

export const requires: Requires = ['vkCreateRenderPass'];

const COLOR = VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT;
const DEPTH = VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT;

function preservedBy({ path, pPreserveAttachments }: Subpass) {
  return pPreserveAttachments
    .map((attachment, slot) => ({ attachment, path: `${path}.pPreserveAttachments[${slot}]` }))
    .filter(({ attachment }) => attachment !== VK_ATTACHMENT_UNUSED);
}

function exist(
  referencesOf: (subpass: Subpass) => Pick<Use, 'attachment' | 'path'>[],
): Check<Pass> {
  return ({ subpasses, info: { pAttachments } }) =>
    eachAt(
      subpasses.flatMap(referencesOf),
      ({ attachment }) =>
        attachment >= pAttachments.length &&
        `refers to attachment ${attachment}, but attachmentCount is ${pAttachments.length}`,
    );
}

const isDepthResolve = ({ role }: Use) => role === 'depth/stencil resolve';
const attachmentsExist = exist((subpass) => [
  ...subpass.references.filter((use) => !isDepthResolve(use)),
  ...preservedBy(subpass),
]);

/** Checks each reference against the first in its subpass that has the same attachment and `clashes`. */
function apart(
  clashes: (use: Use, earlier: Use) => boolean,
  problemOf: (use: Use, earlier: Use) => string,
): Check<Pass> {
  return ({ subpasses }) =>
    subpasses.flatMap(({ uses }) =>
      eachAt(uses, (use) => {
        const earlier = uses
          .slice(0, uses.indexOf(use))
          .find((other) => other.attachment === use.attachment && clashes(use, other));
        return earlier && problemOf(use, earlier);
      }),
    );
}

// Khronos's layer lets layouts differ between roles, and programs rely on that.
const oneLayout = apart(
  (use, earlier) => use.role === earlier.role && use.layout !== earlier.layout,
  ({ attachment, layout }, earlier) =>
    `has attachment ${attachment} in ${nameOf(VkImageLayout, layout)}, but must agree with ${subjectOf(earlier.path)}, which has it in ${nameOf(VkImageLayout, earlier.layout)}`,
);

const colorOrDepth = apart(
  (use, earlier) => use.role === 'depth/stencil' && earlier.role === 'color',
  ({ attachment }, earlier) =>
    `refers to attachment ${attachment}, but needs one of its own, as ${subjectOf(earlier.path)} has that one`,
);

const preservedAreUnused: Check<Pass> = ({ subpasses }) =>
  subpasses.flatMap((subpass) =>
    eachAt(preservedBy(subpass), ({ attachment }) => {
      const use = subpass.uses.find((other) => other.attachment === attachment);
      return (
        use &&
        `is ${attachment}, but the subpass uses that attachment in ${subjectOf(use.path)}, and may preserve only those that it does not use`
      );
    }),
  );

function supported(role: Role, features: number): Check<Pass> {
  return (pass, world) =>
    eachAt(usesAs(pass, role), ({ attachment, format }) => {
      const problem = unsupported(world, format, features);
      return problem && `refers to attachment ${attachment}, of ${problem}`;
    });
}

const inputAspectsExist: Check<Pass> = (pass) =>
  eachAt(usesAs(pass, 'input'), ({ aspectMask = 0, format }) => {
    const info = formatInfo(format);
    return (
      info?.planes.length === 0 &&
      (aspectMask & ~info.aspects) !== 0 &&
      `has the aspectMask ${namesOf(VkImageAspectFlagBits, aspectMask)}, but ${formatText(format)} has only ${namesOf(VkImageAspectFlagBits, info.aspects)}`
    );
  });

const DEPTH_LAYOUTS: readonly unknown[] = [
  optional('VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_OPTIMAL'),
  optional('VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_OPTIMAL'),
];

const stencilHasLayout: Check<Pass> = (pass) =>
  eachAt(
    usesAs(pass, 'depth/stencil'),
    ({ layout, stencilLayout, format }) =>
      DEPTH_LAYOUTS.includes(layout) &&
      stencilLayout === undefined &&
      hasDepth(format) &&
      hasStencil(format) &&
      `has ${nameOf(VkImageLayout, layout)}, but ${formatText(format)} needs a layout for its stencil too, or a chained VkAttachmentReferenceStencilLayout`,
  );

export default combine(
  passRules('VkRenderPassCreateInfo', { 'attachment-00834': attachmentsExist }),
  passRules('VkRenderPassCreateInfo2', {
    'attachment-03051': attachmentsExist,
    'pSubpasses-06473': exist(({ references }) => references.filter(isDepthResolve)),
    'attachment-02525': inputAspectsExist,
    'attachment-06244': stencilHasLayout,
  }),
  passRules('VkSubpassDescription', {
    'layout-02519': oneLayout,
    'pDepthStencilAttachment-04438': colorOrDepth,
    'pPreserveAttachments-00854': preservedAreUnused,
    'pInputAttachments-02647': supported('input', COLOR | DEPTH),
    'pColorAttachments-02648': supported('color', COLOR),
    'pResolveAttachments-02649': supported('resolve', COLOR),
    'pDepthStencilAttachment-02650': supported('depth/stencil', DEPTH),
  }),
  passRules('VkSubpassDescription2', {
    'layout-02528': oneLayout,
    'pDepthStencilAttachment-04440': colorOrDepth,
    'pPreserveAttachments-03074': preservedAreUnused,
    'pInputAttachments-02897': supported('input', COLOR | DEPTH),
    'pColorAttachments-02898': supported('color', COLOR),
    'pResolveAttachments-09343': supported('resolve', COLOR),
    'pDepthStencilAttachment-02900': supported('depth/stencil', DEPTH),
  }),
  passRules(DEPTH_RESOLVE, {
    'pDepthStencilResolveAttachment-02651': supported('depth/stencil resolve', DEPTH),
  }),
);
