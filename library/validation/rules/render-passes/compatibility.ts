import {
  VK_SUBPASS_EXTERNAL,
  VkAccessFlagBits,
  VkDependencyFlagBits,
  VkPipelineStageFlagBits,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { hexText, namesOf } from '../../../common/wording.js';
import { formatText, samplesText } from './formats.js';
import type { Pass } from './pass.js';

export const requires: Requires = [
  'vkCreateRenderPass',
  'VK_SUBPASS_EXTERNAL',
  'VkAccessFlagBits',
  'VkDependencyFlagBits',
  'VkPipelineStageFlagBits',
];

const subpassText = (index: number) =>
  index === VK_SUBPASS_EXTERNAL ? 'VK_SUBPASS_EXTERNAL' : `${index}`;

/** What compatible render passes have in common, in words. `undefined` is not known. */
function traitsOf({ info, subpasses, uses }: Pass): Map<string, string | undefined> {
  const traits = new Map<string, string | undefined>([['subpassCount', `${subpasses.length}`]]);
  for (const { path, role, format, samples } of uses) {
    // A lone subpass may resolve as it likes, and a chain may be in any order.
    const counts = role === 'resolve' ? subpasses.length > 1 : role !== 'depth/stencil resolve';
    if (counts) traits.set(path, `${formatText(format)} with ${samplesText(samples)}`);
  }
  for (const { path, viewMask } of subpasses) traits.set(`${path}.viewMask`, hexText(viewMask));
  traits.set('dependencyCount', `${info.pDependencies.length}`);
  for (const [index, dependency] of info.pDependencies.entries()) {
    const path = `pDependencies[${index}]`;
    // A chained barrier takes the place of the masks.
    const mask = (text: string) => (dependency.pNext?.length ? undefined : text);
    for (const side of ['src', 'dst'] as const) {
      traits.set(`${path}.${side}Subpass`, subpassText(dependency[`${side}Subpass`]));
      traits.set(
        `${path}.${side}StageMask`,
        mask(namesOf(VkPipelineStageFlagBits, dependency[`${side}StageMask`])),
      );
      traits.set(
        `${path}.${side}AccessMask`,
        mask(namesOf(VkAccessFlagBits, dependency[`${side}AccessMask`])),
      );
    }
    traits.set(
      `${path}.dependencyFlags`,
      namesOf(VkDependencyFlagBits, dependency.dependencyFlags),
    );
  }
  return traits;
}

/** The first thing that keeps two render passes from being compatible, and what each has there. */
export function differenceOf(one: Pass, other: Pass) {
  if (one === other) return undefined;
  const both = [traitsOf(one), traitsOf(other)];
  for (const path of both.flatMap((traits) => [...traits.keys()])) {
    const [own, theirs] = both.map((traits) => (traits.has(path) ? traits.get(path) : 'unused'));
    if (own && theirs && own !== theirs) return { path, own, theirs };
  }
  return undefined;
}
