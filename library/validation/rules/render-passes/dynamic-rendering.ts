import { VkRenderingAttachmentInfo, VkRenderingInfo } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { optional } from '../../../common/optional.js';
import { hexText } from '../../../common/wording.js';
import type { World } from '../../compiled/world.js';
import { combine } from '../../rule.js';
import { cannotMixSamples, formatText, samplesText } from './formats.js';
import { at, eachAt, rulesWithin, type Check } from './subjects.js';
import { areaEnd, layersText, viewAt, type Side } from './views.js';

export const requires: Requires = ['VkRenderingInfo'];

/** With no view, the rest of an attachment is ignored; with no mode, its resolve view is. */
function attachmentOf(info: VkRenderingAttachmentInfo | null, world: World, prefix = '') {
  if (!info?.imageView) return undefined;
  const resolve = info.resolveMode ? info.resolveImageView : 0n;
  return {
    info,
    view: viewAt(world, `${prefix}imageView`, info.imageView),
    resolve: viewAt(world, `${prefix}resolveImageView`, resolve),
  };
}

function renderingOf(info: VkRenderingInfo, world: World) {
  const one = (name: string, given: VkRenderingAttachmentInfo | null) => {
    const attachment = attachmentOf(given, world, `${name}.`);
    return attachment ? [{ ...attachment, name }] : [];
  };
  return {
    info,
    color: info.pColorAttachments.flatMap((given, index) =>
      one(`pColorAttachments[${index}]`, given),
    ),
    depth: one('pDepthAttachment', info.pDepthAttachment),
    stencil: one('pStencilAttachment', info.pStencilAttachment),
  };
}

type Attachment = NonNullable<ReturnType<typeof attachmentOf>>;
type Rendering = ReturnType<typeof renderingOf>;

const sameSamples: Check<Rendering> = ({ color, depth, stencil }, world) => {
  const [first, ...others] = [...color, ...depth, ...stencil];
  const wanted = first?.view.samples;
  if (!first || !wanted || !cannotMixSamples(world)) return false;
  const views = others.map(({ view }) => view);
  return eachAt(
    views,
    ({ samples = wanted }) =>
      samples !== wanted &&
      `has ${samplesText(samples)}, but must have ${wanted} as that of ${first.name} does`,
  );
};

function coversArea(side: Side): Check<Rendering> {
  return ({ info, color, depth, stencil }) => {
    const end = areaEnd(info, side) ?? 0;
    const views = [...color, ...depth, ...stencil].map(({ view }) => view);
    return eachAt(
      views,
      ({ [side]: own = end }) =>
        own < end && `has a ${side} of ${own}, but must cover renderArea, which reaches ${end}`,
    );
  };
}

/** With a view mask, `layerCount` is ignored. */
function coversLayers(kind: 'color' | 'depth' | 'stencil'): Check<Rendering> {
  return ({ info: { viewMask, layerCount }, [kind]: attachments }) => {
    const views = viewMask ? [] : attachments.flatMap(({ view, resolve }) => [view, resolve]);
    return eachAt(
      views,
      ({ layers = layerCount }) =>
        layers < layerCount &&
        `has ${layersText(layers)}, but must have at least the layerCount of ${layerCount}`,
    );
  };
}

function sharedWithDepth(member: 'imageView' | 'resolveImageView'): Check<Rendering> {
  return ({ depth: [depth], stencil: [stencil] }) => {
    if (!depth || !stencil || depth.info[member] === stencil.info[member]) return false;
    const isUsed =
      member === 'imageView' || (!!depth.info.resolveMode && !!stencil.info.resolveMode);
    return (
      isUsed &&
      at(
        `pStencilAttachment.${member}`,
        `is ${hexText(stencil.info[member])}, but must be the same view as that of pDepthAttachment, ${hexText(depth.info[member])}`,
      )
    );
  };
}

const sameFormat: Check<Attachment> = ({ info, view, resolve }) => {
  // A shader that does the resolving may convert.
  const isCustom = info.resolveMode === optional('VK_RESOLVE_MODE_CUSTOM_BIT_EXT');
  if (isCustom || !view.format || !resolve.format || resolve.format === view.format) return false;
  return at(
    resolve.path,
    `has ${formatText(resolve.format)}, but must have the format of imageView, ${formatText(view.format)}`,
  );
};

export default combine(
  rulesWithin(VkRenderingInfo, VkRenderingInfo.name, renderingOf, {
    'multisampledRenderToSingleSampled-06857': sameSamples,
    'pNext-06079': coversArea('width'),
    'pNext-06080': coversArea('height'),
    'viewMask-10859': coversLayers('color'),
    'viewMask-10860': coversLayers('depth'),
    'viewMask-10861': coversLayers('stencil'),
    'pDepthAttachment-06085': sharedWithDepth('imageView'),
    'pDepthAttachment-06086': sharedWithDepth('resolveImageView'),
  }),
  rulesWithin(VkRenderingAttachmentInfo, VkRenderingAttachmentInfo.name, attachmentOf, {
    'imageView-06865': sameFormat,
  }),
);
