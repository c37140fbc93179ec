import {
  VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
  VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
  VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT,
  VkFramebufferCreateInfo,
  type VkFormat,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import {
  chainedMember,
  optional,
  optionalSType,
  type ChainHead,
} from '../../../common/optional.js';
import { hexText, wordList } from '../../../common/wording.js';
import type { World } from '../../compiled/world.js';
import { combine, type Numbered } from '../../rule.js';
import { formatText, samplesText } from './formats.js';
import { findPass, type Pass, type Role } from './pass.js';
import { at, eachAt, rulesWithin, type Check } from './subjects.js';
import {
  layersFor,
  layersText,
  missingUsage,
  oneLevel,
  viewAt,
  type Side,
  type View,
} from './views.js';

export const requires: Requires = ['vkCreateFramebuffer'];

/** A view, with its index among the attachments of a render pass. */
export type Attached = View & { readonly index: number; readonly formats?: readonly VkFormat[] };

interface Attachments {
  readonly pass: Pass;
  readonly views: readonly Attached[];
}

type Framebuffer = Attachments & { readonly info: VkFramebufferCreateInfo };

const IMAGELESS = 'VkFramebufferAttachmentsCreateInfo';

export function isImageless({ flags }: VkFramebufferCreateInfo): boolean {
  return (flags & (optional('VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT_KHR') ?? 0)) !== 0;
}

export function viewsAt(world: World, path: string, handles: readonly bigint[]): Attached[] {
  return handles.map((handle, index) => ({ ...viewAt(world, `${path}[${index}]`, handle), index }));
}

/** An older release has no imageless framebuffers, and so no such struct. */
interface ImageInfo extends ChainHead, Record<'usage' | 'width' | 'height' | 'layerCount', number> {
  readonly pViewFormats: readonly VkFormat[];
}

/** The views of a framebuffer, or what an imageless one expects of them. */
export function attachmentsOf(world: World, info: VkFramebufferCreateInfo): Attached[] {
  if (!isImageless(info)) return viewsAt(world, 'pAttachments', info.pAttachments);
  const link = info.pNext.findIndex(({ sType }) => sType === optionalSType(IMAGELESS));
  const images: readonly ImageInfo[] =
    chainedMember(info, IMAGELESS, 'pAttachmentImageInfos') ?? [];
  return images.map(({ pNext, usage, width, height, layerCount, pViewFormats }, index) => ({
    path: `pNext[${link}].pAttachmentImageInfos[${index}]`,
    index,
    // A chained struct may hold the usage in place of the member.
    usage: pNext.length > 0 ? undefined : BigInt(usage),
    width,
    height,
    layers: layerCount,
    formats: pViewFormats,
  }));
}

function usesOf({ uses }: Pass, { index }: Attached) {
  return uses.filter(({ attachment }) => attachment === index);
}

function usableAs(usage: number, ...roles: Role[]): Check<Framebuffer> {
  return ({ pass, views }) =>
    eachAt(views, (view) => {
      const use = usesOf(pass, view).find(({ role }) => roles.includes(role));
      const missing = missingUsage(view, usage);
      return (
        use &&
        missing &&
        `needs ${missing} in its usage, as subpass ${use.subpass} has it as its ${use.role} attachment`
      );
    });
}

const asColor = usableAs(VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, 'color', 'resolve');
const asDepth = usableAs(VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT, 'depth/stencil');
const asInput = usableAs(VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT, 'input');

/** Shading rate and density attachments are smaller, and are not among the uses. */
function covers(size: Side | 'layers'): Check<Framebuffer> {
  return ({ info, pass, views }) =>
    eachAt(views, (view) => {
      const own = view[size] ?? Infinity;
      return (
        own < info[size] &&
        usesOf(pass, view).length > 0 &&
        `has ${size === 'layers' ? layersText(own) : `a ${size} of ${own}`}, but must have at least the framebuffer's ${info[size]}`
      );
    });
}

const coversViews: Check<Framebuffer> = ({ pass, views }) =>
  eachAt(views, (view) => {
    const mask = usesOf(pass, view).reduce(
      (all, { subpass }) => all | (pass.subpasses[subpass]?.viewMask ?? 0),
      0,
    );
    const { layers = Infinity } = view;
    return (
      layers < layersFor(mask) &&
      `has ${layersText(layers)}, but needs ${layersFor(mask)} for the view mask ${hexText(mask >>> 0)}`
    );
  });

const isMultiview = ({ subpasses }: Pass) => subpasses.some(({ viewMask }) => viewMask !== 0);

/** Holds each view to what the render pass says of its attachment. */
export function asDescribed(member: 'format' | 'samples'): Check<Attachments> {
  const text = (value: number) => (member === 'format' ? formatText(value) : samplesText(value));
  return ({ pass, views }) =>
    eachAt(views, (view) => {
      const [own, wanted] = [view[member], pass.info.pAttachments[view.index]?.[member]];
      return (
        own !== undefined &&
        wanted !== undefined &&
        own !== wanted &&
        `has ${text(own)}, but attachment ${view.index} of the render pass has ${text(wanted)}, and they must be the same`
      );
    });
}

function framebufferRules(
  applies: (info: VkFramebufferCreateInfo) => boolean,
  checks: Numbered<Check<Framebuffer>>,
) {
  const describe = (info: VkFramebufferCreateInfo, world: World) => {
    const pass = applies(info) ? findPass(world, info.renderPass) : undefined;
    // With too many or too few, there is no telling which view was meant for which attachment.
    const isPaired = info.attachmentCount === pass?.info.pAttachments.length;
    return pass && { info, pass, views: isPaired ? attachmentsOf(world, info) : [] };
  };
  return rulesWithin(VkFramebufferCreateInfo, VkFramebufferCreateInfo.name, describe, checks);
}

export default combine(
  framebufferRules(() => true, {
    'attachmentCount-00876': ({ info: { attachmentCount }, pass: { info } }) =>
      attachmentCount !== info.pAttachments.length &&
      `attachmentCount is ${attachmentCount}, but must be the render pass's ${info.pAttachments.length}`,
    'renderPass-02531': ({ info: { layers }, pass }) =>
      layers > 1 &&
      isMultiview(pass) &&
      at('layers', `is ${layers}, but must be 1 as the render pass has view masks`),
  }),
  framebufferRules((info) => !isImageless(info), {
    'pAttachments-00877': asColor,
    'pAttachments-02633': asDepth,
    'pAttachments-02634': usableAs(
      VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
      'depth/stencil resolve',
    ),
    'pAttachments-00879': asInput,
    'pAttachments-00880': asDescribed('format'),
    'pAttachments-00881': asDescribed('samples'),
    'pAttachments-00883': ({ views }) => eachAt(views, oneLevel),
    'flags-04533': covers('width'),
    'flags-04534': covers('height'),
    'flags-04535': covers('layers'),
    'renderPass-04536': coversViews,
  }),
  framebufferRules(isImageless, {
    'flags-03201': asColor,
    'flags-03202': asDepth,
    'flags-03204': asInput,
    'flags-04541': covers('width'),
    'flags-04542': covers('height'),
    'renderPass-04546': (framebuffer, world) =>
      !isMultiview(framebuffer.pass) && covers('layers')(framebuffer, world),
    'renderPass-03198': coversViews,
    'flags-03205': ({ pass, views }) =>
      eachAt(views, ({ index, formats = [] }) => {
        const wanted = pass.info.pAttachments[index]?.format;
        return (
          !!wanted &&
          !formats.includes(wanted) &&
          `has ${wordList(formats.map(formatText), 'and') || 'nothing'} in pViewFormats, but needs the render pass's ${formatText(wanted)}`
        );
      }),
  }),
);
