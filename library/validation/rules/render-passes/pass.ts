import {
  VK_ATTACHMENT_UNUSED,
  VkRenderPassCreateInfo,
  type VkAttachmentDescription,
  type VkAttachmentReference,
  type VkImageLayout,
  type VkSubpassDependency,
  type VkSubpassDescription,
} from '../../../../generated/index.js';
import type { OrAbsent, Requires, ValueName } from '../../../common/names.js';
import {
  chainedMember,
  optional,
  optionalSType,
  type ChainHead,
} from '../../../common/optional.js';
import type { World } from '../../compiled/world.js';
import type { Numbered, RuleSet } from '../../rule.js';
import { rulesWithin, type Check } from './subjects.js';

// One view of a render pass, whichever of the two commands creates it.

export const requires: Requires = ['vkCreateRenderPass', 'VK_ATTACHMENT_UNUSED'];

type Reference = VkAttachmentReference & Partial<ChainHead> & { aspectMask?: number };
type Dependency = VkSubpassDependency & Partial<ChainHead>;

interface PassInfo extends ChainHead {
  readonly pAttachments: readonly VkAttachmentDescription[];
  readonly pSubpasses: readonly (VkSubpassDescription &
    Partial<ChainHead> & { viewMask?: number })[];
  readonly pDependencies: readonly Dependency[];
}

export type Role = 'input' | 'color' | 'resolve' | 'depth/stencil' | 'depth/stencil resolve';

/** A reference that is not `VK_ATTACHMENT_UNUSED`. */
export interface Use extends Reference {
  readonly path: string;
  readonly role: Role;
  readonly subpass: number;
  /** Its index in the array for its role. */
  readonly slot: number;
  /** Only where it has one apart from `layout`. */
  readonly stencilLayout: VkImageLayout | undefined;
}

export type DescribedUse = Use & Pick<VkAttachmentDescription, 'format' | 'samples'>;

export interface Subpass extends ChainHead {
  readonly path: string;
  readonly viewMask: number;
  readonly colorAttachmentCount: number;
  readonly pPreserveAttachments: readonly number[];
  readonly references: readonly Use[];
  /** The references whose attachment exists. */
  readonly uses: readonly DescribedUse[];
}

export interface Pass {
  readonly info: PassInfo;
  readonly subpasses: readonly Subpass[];
  readonly uses: readonly DescribedUse[];
}

export const DEPTH_RESOLVE = 'VkSubpassDescriptionDepthStencilResolve';

function subpassOf(
  info: PassInfo,
  given: PassInfo['pSubpasses'][number],
  subpass: number,
): Subpass {
  const [path, pNext] = [`pSubpasses[${subpass}]`, given.pNext ?? []];
  const use = (
    role: Role,
    member: string,
    reference: Reference | null | undefined,
    slot = 0,
  ): Use[] => {
    if (!reference || reference.attachment === VK_ATTACHMENT_UNUSED) return [];
    const stencilLayout = chainedMember(
      { pNext: reference.pNext ?? [] },
      'VkAttachmentReferenceStencilLayout',
      'stencilLayout',
    );
    return [{ ...reference, path: `${path}.${member}`, role, subpass, slot, stencilLayout }];
  };
  const list = (role: Role, member: `p${'Input' | 'Color' | 'Resolve'}Attachments`) =>
    given[member].flatMap((reference, slot) => use(role, `${member}[${slot}]`, reference, slot));
  const link = pNext.findIndex(({ sType }) => sType === optionalSType(DEPTH_RESOLVE));
  const resolve = chainedMember({ pNext }, DEPTH_RESOLVE, 'pDepthStencilResolveAttachment');
  const references = [
    ...list('input', 'pInputAttachments'),
    ...list('color', 'pColorAttachments'),
    ...list('resolve', 'pResolveAttachments'),
    ...use('depth/stencil', 'pDepthStencilAttachment', given.pDepthStencilAttachment),
    ...use('depth/stencil resolve', `pNext[${link}].pDepthStencilResolveAttachment`, resolve),
  ];
  const uses = references.flatMap((reference) => {
    const found = info.pAttachments[reference.attachment];
    return found ? { ...reference, format: found.format, samples: found.samples } : [];
  });
  const masks = chainedMember(info, 'VkRenderPassMultiviewCreateInfo', 'pViewMasks');
  const viewMask = given.viewMask ?? masks?.[subpass] ?? 0;
  return { ...given, path, pNext, viewMask, references, uses };
}

/** Each frame asks again of the same few. */
const passes = new WeakMap<PassInfo, Pass>();

export function passOf(info: PassInfo): Pass {
  const known = passes.get(info);
  if (known) return known;
  const subpasses = info.pSubpasses.map((subpass, index) => subpassOf(info, subpass, index));
  const pass = { info, subpasses, uses: subpasses.flatMap(({ uses }) => uses) };
  passes.set(info, pass);
  return pass;
}

export function findPass(world: World, renderPass: bigint): Pass | undefined {
  const info = world.object('VkRenderPass', renderPass)?.createInfo;
  return info && passOf(info);
}

export function usesAs({ uses }: Pass | Subpass, ...roles: Role[]): DescribedUse[] {
  return uses.filter(({ role }) => roles.includes(role));
}

/** Rules on a render pass's create info, or on a struct in it. The name tells which of the two. */
export function passRules(entity: OrAbsent<ValueName>, checks: Numbered<Check<Pass>>): RuleSet {
  return entity.endsWith('2') || entity === DEPTH_RESOLVE
    ? rulesWithin(optional('VkRenderPassCreateInfo2'), entity, passOf, checks)
    : rulesWithin(VkRenderPassCreateInfo, entity, passOf, checks);
}
