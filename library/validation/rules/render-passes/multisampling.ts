import { formatInfo, type VkFormat } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember, optional } from '../../../common/optional.js';
import { namesOf } from '../../../common/wording.js';
import type { World } from '../../compiled/world.js';
import { subjectOf } from '../../issue.js';
import { combine } from '../../rule.js';
import { cannotMixSamples, formatText, hasDepth, hasStencil, samplesText } from './formats.js';
import {
  DEPTH_RESOLVE,
  passRules,
  usesAs,
  type DescribedUse,
  type Pass,
  type Role,
  type Subpass,
} from './pass.js';
import { eachAt, type Check } from './subjects.js';

// The sample counts of a subpass's attachments, and how they are resolved.

export const requires: Requires = ['vkCreateRenderPass'];

/** Holds the attachments in some roles to the first color attachment of their subpass. */
function sameSamples(applies: (world: World) => boolean, ...roles: Role[]): Check<Pass> {
  return ({ subpasses }, world) =>
    applies(world) &&
    subpasses.flatMap((subpass) => {
      const [first] = usesAs(subpass, 'color');
      return eachAt(
        usesAs(subpass, ...roles),
        ({ attachment, samples }) =>
          first &&
          samples !== first.samples &&
          `refers to attachment ${attachment}, with ${samplesText(samples)}, but must have ${first.samples} as ${subjectOf(first.path)} does`,
      );
    });
}

/** `source` is what the resolve attachment is resolved from. */
type ResolveCheck = (
  resolve: DescribedUse,
  source: DescribedUse | undefined,
  subpass: Subpass,
  world: World,
) => string | false | undefined;

function resolves(role: Role, from: Role) {
  return (check: ResolveCheck): Check<Pass> =>
    ({ subpasses }, world) =>
      subpasses.flatMap((subpass) =>
        eachAt(usesAs(subpass, role), (resolve) => {
          const source = usesAs(subpass, from).find(({ slot }) => slot === resolve.slot);
          // An index that is out of range has a rule of its own, and an external format has others.
          const isPlain = subpass.uses.length === subpass.references.length && resolve.format !== 0;
          return isPlain && check(resolve, source, subpass, world);
        }),
      );
}

const ofColor = resolves('resolve', 'color');
const ofDepth = resolves('depth/stencil resolve', 'depth/stencil');

const hasSource: ResolveCheck = ({ attachment, role }, source) =>
  !source &&
  `refers to attachment ${attachment}, but must be VK_ATTACHMENT_UNUSED as there is no ${role === 'resolve' ? 'color' : 'depth/stencil'} attachment to resolve into it`;

const fromMany: ResolveCheck = (_, source) =>
  source?.samples === 1 &&
  `resolves ${subjectOf(source.path)}, which has 1 sample, but only a multisampled attachment can be resolved`;

const intoOne: ResolveCheck = ({ attachment, samples }) =>
  samples > 1 &&
  `refers to attachment ${attachment}, with ${samplesText(samples)}, but a resolve attachment must have 1`;

const sameFormat: ResolveCheck = ({ attachment, format }, source) =>
  source &&
  format !== source.format &&
  `refers to attachment ${attachment}, of ${formatText(format)}, but must have the format of ${subjectOf(source.path)}, ${formatText(source.format)}`;

function depthOf(format: VkFormat): string | undefined {
  const depth = formatInfo(format)?.components.find(({ name }) => name === 'D');
  return depth && `${depth.bits}-bit ${depth.numericFormat}`;
}

const sameDepth: ResolveCheck = ({ format }, source) =>
  source &&
  depthOf(format) &&
  depthOf(format) !== depthOf(source.format) &&
  `has ${depthOf(format)} depth, but must have the depth of pDepthStencilAttachment, which is of ${formatText(source.format)}`;

const hasMode: ResolveCheck = (_resolve, _source, subpass) =>
  !chainedMember(subpass, DEPTH_RESOLVE, 'depthResolveMode') &&
  !chainedMember(subpass, DEPTH_RESOLVE, 'stencilResolveMode') &&
  'is used, so depthResolveMode or stencilResolveMode must be other than VK_RESOLVE_MODE_NONE';

function modeIsOffered(aspect: 'depth' | 'stencil'): ResolveCheck {
  const [has, property] =
    aspect === 'depth'
      ? [hasDepth, 'supportedDepthResolveModes']
      : [hasStencil, 'supportedStencilResolveModes'];
  return ({ format }, _, subpass, world) => {
    const mode = chainedMember(subpass, DEPTH_RESOLVE, `${aspect}ResolveMode`);
    const offered = world.gpu?.properties('VkPhysicalDeviceDepthStencilResolveProperties')?.[
      property
    ];
    if (!mode || !has(format) || typeof offered !== 'number' || offered & mode) return false;
    const modes = optional('VkResolveModeFlagBits') ?? {};
    return `is resolved with the ${aspect}ResolveMode ${namesOf(modes, mode)}, but ${property} has only ${namesOf(modes, offered)}`;
  };
}

export default combine(
  passRules('VkSubpassDescription', {
    'pColorAttachments-09430': sameSamples(() => true, 'color'),
    'pDepthStencilAttachment-01418': sameSamples(cannotMixSamples, 'depth/stencil'),
    'pResolveAttachments-00847': ofColor(hasSource),
    'pResolveAttachments-00848': ofColor(fromMany),
    'pResolveAttachments-00849': ofColor(intoOne),
    'pResolveAttachments-00850': ofColor(sameFormat),
  }),
  passRules('VkSubpassDescription2', {
    'multisampledRenderToSingleSampled-06872': sameSamples(
      cannotMixSamples,
      'color',
      'depth/stencil',
    ),
    'externalFormatResolve-09335': ofColor(hasSource),
    'externalFormatResolve-09338': ofColor(fromMany),
    'pResolveAttachments-03067': ofColor(intoOne),
    'externalFormatResolve-09339': ofColor(sameFormat),
  }),
  passRules(DEPTH_RESOLVE, {
    'pDepthStencilResolveAttachment-03177': ofDepth(hasSource),
    'pDepthStencilResolveAttachment-03178': ofDepth(hasMode),
    'pDepthStencilResolveAttachment-03179': ofDepth(fromMany),
    'pDepthStencilResolveAttachment-03180': ofDepth(intoOne),
    'pDepthStencilResolveAttachment-03181': ofDepth(sameDepth),
    'depthResolveMode-03183': ofDepth(modeIsOffered('depth')),
    'stencilResolveMode-03184': ofDepth(modeIsOffered('stencil')),
  }),
);
