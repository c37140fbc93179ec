import {
  formatInfo,
  VK_ATTACHMENT_LOAD_OP_CLEAR,
  VK_IMAGE_ASPECT_STENCIL_BIT,
  VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
  VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
  VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
  VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT,
  VK_IMAGE_USAGE_SAMPLED_BIT,
  VK_IMAGE_USAGE_TRANSFER_DST_BIT,
  VK_IMAGE_USAGE_TRANSFER_SRC_BIT,
  VkImageLayout,
  VkImageUsageFlagBits,
  VkRenderPassBeginInfo,
  type VkAttachmentDescription,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember, optionalSType } from '../../../common/optional.js';
import { nameOf, namesOf } from '../../../common/wording.js';
import { isOfType } from '../../../state/object-state.js';
import type { LayerCall } from '../../call.js';
import type { World } from '../../compiled/world.js';
import { combine, commandRules } from '../../rule.js';
import { differenceOf } from './compatibility.js';
import { hasStencil } from './formats.js';
import { asDescribed, attachmentsOf, isImageless, viewsAt } from './framebuffers.js';
import { findPass, passOf } from './pass.js';
import { at, eachAt, lacksFeature, rulesWithin, type Check } from './subjects.js';
import { areaEnd, missingUsage, oneLevel, type Side } from './views.js';

export const requires: Requires = ['vkCmdBeginRenderPass'];

const GIVEN_VIEWS = 'VkRenderPassAttachmentBeginInfo';

function beginningOf(info: VkRenderPassBeginInfo, world: World) {
  const pass = findPass(world, info.renderPass);
  const link = info.pNext.findIndex(({ sType }) => sType === optionalSType(GIVEN_VIEWS));
  const given = viewsAt(
    world,
    `pNext[${link}].pAttachments`,
    chainedMember(info, GIVEN_VIEWS, 'pAttachments') ?? [],
  );
  const state = world.object('VkFramebuffer', info.framebuffer);
  if (!pass || !state?.createInfo) return undefined;
  const framebuffer = state.createInfo;
  // The framebuffer may have outlived its render pass.
  const origin = state.references.find((other) => isOfType(other, 'VkRenderPass'))?.createInfo;
  const own = attachmentsOf(world, framebuffer);
  const [views, expected] = isImageless(framebuffer) ? [given, own] : [own, undefined];
  const difference = origin && differenceOf(pass, passOf(origin));
  return { info, pass, framebuffer, views, expected, difference };
}

type Beginning = NonNullable<ReturnType<typeof beginningOf>>;

function isCleared({ format, loadOp, stencilLoadOp }: VkAttachmentDescription): boolean {
  return (
    (loadOp === VK_ATTACHMENT_LOAD_OP_CLEAR &&
      formatInfo(format)?.aspects !== VK_IMAGE_ASPECT_STENCIL_BIT) ||
    (stencilLoadOp === VK_ATTACHMENT_LOAD_OP_CLEAR && hasStencil(format))
  );
}

function areaFits(side: Side): Check<Beginning> {
  return ({ info, framebuffer }) => {
    const end = areaEnd(info, side) ?? 0;
    return (
      end > framebuffer[side] &&
      at(
        'renderArea',
        `reaches a ${side} of ${end}, but must be within the framebuffer's ${framebuffer[side]}`,
      )
    );
  };
}

/** A check of the views that are given for an imageless framebuffer, if there is one for each. */
function ofGiven(check: Check<Beginning>): Check<Beginning> {
  return (beginning, world) =>
    beginning.expected?.length === beginning.views.length && check(beginning, world);
}

function asExpected(member: Side | 'layers' | 'usage'): Check<Beginning> {
  const text = (value: number | bigint) =>
    member === 'usage' ? namesOf(VkImageUsageFlagBits, Number(value)) : value;
  return ofGiven(({ views, expected }) =>
    eachAt(views, (view) => {
      const [own, wanted] = [view[member], expected?.[view.index]?.[member]];
      return (
        own !== undefined &&
        wanted !== undefined &&
        own !== wanted &&
        `has the ${member === 'layers' ? 'layerCount' : member} ${text(own)}, but must match the framebuffer, which was created for ${text(wanted)}`
      );
    }),
  );
}

const rules = rulesWithin(VkRenderPassBeginInfo, VkRenderPassBeginInfo.name, beginningOf, {
  'clearValueCount-00902'({ info: { clearValueCount }, pass }) {
    const last = pass.info.pAttachments.findLastIndex(isCleared);
    return (
      clearValueCount <= last &&
      `clearValueCount is ${clearValueCount}, but must be at least ${last + 1}, as the render pass clears attachment ${last} and pClearValues is indexed by attachment`
    );
  },
  'renderPass-00904': ({ difference }) =>
    difference &&
    `renderPass must be compatible with the one that framebuffer was created for, but its ${difference.path} is ${difference.own} where that one's is ${difference.theirs}`,
  'pNext-02852': areaFits('width'),
  'pNext-02853': areaFits('height'),

  'framebuffer-04627': asExpected('usage'),
  'framebuffer-03211': asExpected('width'),
  'framebuffer-03212': asExpected('height'),
  'framebuffer-03213': asExpected('layers'),
  'framebuffer-03216': ofGiven(asDescribed('format')),
  'framebuffer-09047': ofGiven(
    (beginning, world) =>
      lacksFeature(world, 'multisampledRenderToSingleSampled') &&
      asDescribed('samples')(beginning, world),
  ),
});

/** An attachment that the render pass ever has in `layout` needs one of the usages. */
function usageFor(usages: number, layout: VkImageLayout) {
  return ({ pRenderPassBegin }: { pRenderPassBegin: VkRenderPassBeginInfo }, call: LayerCall) => {
    const beginning = beginningOf(pRenderPassBegin, call.world.reset());
    if (!beginning || beginning.difference) return false;
    const { pass, views } = beginning;
    return views.flatMap((view) => {
      const { initialLayout, finalLayout } = pass.info.pAttachments[view.index] ?? {};
      const during = pass.uses
        .filter(({ attachment }) => attachment === view.index)
        .map((use) => use.layout);
      const missing = missingUsage(view, usages);
      if (!missing || ![initialLayout, ...during, finalLayout].includes(layout)) return [];
      const message = `the view for attachment ${view.index} needs ${missing} in its usage, as the render pass has it in ${nameOf(VkImageLayout, layout)}`;
      return { path: 'pRenderPassBegin.framebuffer', message };
    });
  };
}

const shader = usageFor(
  VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT,
  VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
);
const source = usageFor(VK_IMAGE_USAGE_TRANSFER_SRC_BIT, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
const destination = usageFor(VK_IMAGE_USAGE_TRANSFER_DST_BIT, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);

export default combine(
  rules,
  rulesWithin(VkRenderPassBeginInfo, GIVEN_VIEWS, beginningOf, {
    'pAttachments-03218': ofGiven(({ views }) => eachAt(views, oneLevel)),
  }),
  commandRules('vkCmdBeginRenderPass', {
    'initialLayout-00897': shader,
    'initialLayout-00898': source,
    'initialLayout-00899': destination,
  }),
  commandRules('vkCmdBeginRenderPass2', {
    'initialLayout-03097': shader,
    'initialLayout-03098': source,
    'initialLayout-03099': destination,
  }),
);
