import {
  VkColorSpaceKHR,
  VkCompositeAlphaFlagBitsKHR,
  VkFormat,
  VkImageUsageFlagBits,
  VkPresentModeKHR,
  VkSurfaceTransformFlagBitsKHR,
} from '../../generated/index.js';
import * as extensions from './extensions/index.js';

type Names = Readonly<Record<string, number>>;
type NamesByMember = Readonly<Record<string, Names>>;

const optional: readonly NamesByMember[] = Object.values(extensions);

const NAMES_BY_MEMBER = new Map<string, Names>([
  ['format', VkFormat],
  ['colorSpace', VkColorSpaceKHR],
  ['presentMode', VkPresentModeKHR],
  ['supportedTransforms', VkSurfaceTransformFlagBitsKHR],
  ['currentTransform', VkSurfaceTransformFlagBitsKHR],
  ['supportedCompositeAlpha', VkCompositeAlphaFlagBitsKHR],
  ['supportedUsageFlags', VkImageUsageFlagBits],
  ['sharedPresentSupportedUsageFlags', VkImageUsageFlagBits],
  ...optional.flatMap((members) => Object.entries(members)),
]);

/** The enum or flag bits that name the values of a profile's member; none if this package lacks them. */
export function namesForMember(member: string): Names {
  return NAMES_BY_MEMBER.get(member) ?? {};
}
