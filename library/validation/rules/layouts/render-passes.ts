import {
  VK_IMAGE_ASPECT_DEPTH_BIT as DEPTH,
  VK_IMAGE_ASPECT_STENCIL_BIT as STENCIL,
  VK_SUBPASS_CONTENTS_INLINE,
  type VkAttachmentDescription,
  type VkRenderPassBeginInfo,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember, type ChainHead } from '../../../common/optional.js';
import { UNKNOWN_LAYOUT, UNSEEN_WORK } from '../../../state/image-layouts.js';
import type { LayoutStep, LayoutSteps } from '../../../state/image-layouts.js';
import type { PassInstance } from '../../../state/pass-instance.js';
import type { LayerCall } from '../../call.js';
import { combine, observe, stateRules, type RuleSet } from '../../rule.js';
import { passBegunBy } from '../command-buffers/pass-instances.js';
import { passOf, type Pass } from '../render-passes/pass.js';
import { layoutsMatch } from './matching.js';
import { checksFor, defined, rehearsalOf, type Rule } from './steps.js';
import { renderedSpans, spansOf, viewedBy } from './subresources.js';

// The transitions that a render pass object makes by itself.
export const requires: Requires = ['vkCmdBeginRenderPass', 'vkCmdEndRenderPass'];

/** One aspect of an attachment. It has all those of its format, whichever its view names. */
interface Part extends Pick<LayoutStep, 'image' | 'spans'> {
  readonly attachment: number;
  readonly aspect: 'color' | 'depth' | 'stencil';
  /** With the layers of the view that are not rendered to. */
  readonly whole: LayoutStep['spans'];
  readonly initialMember: string;
  readonly initialLayout: number;
  readonly finalLayout: number;
}

interface Attachments {
  readonly pass: Pass;
  readonly parts: readonly Part[];
}

const STENCIL_LAYOUTS = 'VkAttachmentDescriptionStencilLayout';

function layoutsIn(description: VkAttachmentDescription & Partial<ChainHead>, isStencil: boolean) {
  const { pNext = [], initialLayout, finalLayout } = description;
  const head = isStencil ? { pNext } : undefined;
  const initial: number | undefined = chainedMember(head, STENCIL_LAYOUTS, 'stencilInitialLayout');
  const final: number | undefined = chainedMember(head, STENCIL_LAYOUTS, 'stencilFinalLayout');
  return {
    initialMember: initial === undefined ? 'initialLayout' : 'stencilInitialLayout',
    initialLayout: initial ?? initialLayout,
    finalLayout: final ?? finalLayout,
  };
}

/** Nothing if other code made the render pass, the framebuffer or one of the views. */
function attachmentsOf({ renderPass, views, layers }: PassInstance): Attachments | undefined {
  if (!renderPass?.createInfo || layers === undefined) return undefined;
  const pass = passOf(renderPass.createInfo);
  const viewMask = pass.subpasses.reduce((all, subpass) => all | subpass.viewMask, 0);
  const parts = [];
  for (const [attachment, description] of pass.info.pAttachments.entries()) {
    if (!views[attachment]?.createInfo) return undefined;
    const viewed = viewedBy(views[attachment]);
    if (!viewed) continue;
    const { image, range } = viewed;
    for (const aspect of image.shape.aspects) {
      const aspectMask = aspect === 'stencil' ? STENCIL : DEPTH;
      const spans = renderedSpans(viewed, aspectMask, layers, viewMask);
      const whole = spansOf(image, { ...range, aspectMask });
      const layouts = layoutsIn(description, aspect === 'stencil');
      parts.push({ image, spans, whole, attachment, aspect, ...layouts });
    }
  }
  return { pass, parts };
}

function initialSteps({ parts }: Attachments, rule: Rule): LayoutStep[] {
  return parts.map(({ image, spans, attachment, initialMember, initialLayout }) => ({
    image,
    spans,
    expects: defined(initialLayout),
    rule,
    path: 'pRenderPassBegin.renderPass',
    subject: `the ${initialMember} of attachment ${attachment}`,
  }));
}

/** Outside the subpasses that use an attachment, there is no telling when it is transitioned. */
function subpassSteps({ pass, parts }: Attachments, subpass: number): LayoutStep[] {
  const steps = parts.map(({ image, whole }) => ({ image, spans: whole, leaves: UNKNOWN_LAYOUT }));
  for (const { image, spans, attachment, aspect } of parts) {
    const [first, ...others] = (pass.subpasses[subpass]?.uses ?? [])
      .filter((use) => use.attachment === attachment)
      .map(({ layout, stencilLayout = layout }) => (aspect === 'stencil' ? stencilLayout : layout));
    if (first !== undefined && others.every((other) => layoutsMatch(first, other, aspect)))
      steps.push({ image, spans, leaves: first });
  }
  return steps;
}

function finalSteps({ parts }: Attachments): LayoutSteps {
  return parts.map(({ image, spans, finalLayout }) => ({ image, spans, leaves: finalLayout }));
}

function beginning(command: `vkCmdBeginRenderPass${'' | '2'}`, rule: Rule): RuleSet {
  const mismatchesOf = (args: { pRenderPassBegin: VkRenderPassBeginInfo }, call: LayerCall) => {
    const attachments =
      call.recording &&
      attachmentsOf(passBegunBy(args.pRenderPassBegin, VK_SUBPASS_CONTENTS_INLINE, call));
    return attachments && rehearsalOf(call).mismatchesIn(initialSteps(attachments, rule));
  };
  return combine(
    stateRules([command], mismatchesOf, checksFor([rule])),
    // The observers of command-buffers/ have run by now.
    observe([command], (_, call) => {
      if (!call.recording?.pass) return;
      const { layouts, pass } = call.recording;
      const found = attachmentsOf(pass);
      const steps = found && [...initialSteps(found, rule), ...subpassSteps(found, 0)];
      layouts.record(steps ?? [UNSEEN_WORK], call);
      layouts.atPassEnd = found ? finalSteps(found) : [UNSEEN_WORK];
    }),
  );
}

export default combine(
  beginning('vkCmdBeginRenderPass', 'initialLayout-00900'),
  beginning('vkCmdBeginRenderPass2', 'initialLayout-03100'),
  observe(['vkCmdNextSubpass', 'vkCmdNextSubpass2'], (_, call) => {
    if (!call.recording?.pass) return;
    const { layouts, pass } = call.recording;
    const found = attachmentsOf(pass);
    layouts.record(found ? subpassSteps(found, pass.subpass) : [UNSEEN_WORK], call);
  }),
  observe(['vkCmdEndRenderPass', 'vkCmdEndRenderPass2'], (_, call) => {
    const layouts = call.recording?.layouts;
    if (!layouts) return;
    layouts.record(layouts.atPassEnd, call);
    layouts.atPassEnd = [];
  }),
);
