import {
  VkColorSpaceKHR,
  VkCompositeAlphaFlagBitsKHR,
  VkFormat,
  VkImageUsageFlagBits,
  VkPresentModeKHR,
  VkSurfaceTransformFlagBitsKHR,
} from '../../generated/index.js';
import type { Requires } from '../common/names.js';
import { profileParts } from './profile-parts.js';

export const requires: Requires = [
  'VkColorSpaceKHR',
  'VkCompositeAlphaFlagBitsKHR',
  'VkFormat',
  'VkImageUsageFlagBits',
  'VkPresentModeKHR',
  'VkSurfaceTransformFlagBitsKHR',
];

type Names = Readonly<Record<string, number>>;

const NAMES_BY_MEMBER = new Map<string, Names>([
  ['format', VkFormat],
  ['colorSpace', VkColorSpaceKHR],
  ['presentMode', VkPresentModeKHR],
  ['supportedTransforms', VkSurfaceTransformFlagBitsKHR],
  ['currentTransform', VkSurfaceTransformFlagBitsKHR],
  ['supportedCompositeAlpha', VkCompositeAlphaFlagBitsKHR],
  ['supportedUsageFlags', VkImageUsageFlagBits],
  ['sharedPresentSupportedUsageFlags', VkImageUsageFlagBits],
  ...profileParts.flatMap(({ names = {} }) => Object.entries<Names>(names)),
]);

/** The enum or flag bits that name the values of a profile's member; none if this package lacks them. */
export function namesForMember(member: string): Names {
  return NAMES_BY_MEMBER.get(member) ?? {};
}
