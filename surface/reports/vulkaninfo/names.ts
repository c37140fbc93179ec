import {
  VkColorSpaceKHR,
  VkCompositeAlphaFlagBitsKHR,
  VkFormat,
  VkImageUsageFlagBits,
  VkPresentModeKHR,
  VkSurfaceTransformFlagBitsKHR,
} from '../../../generated/index.js';
import * as extensions from '../extensions/index.js';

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

/** Each release of vulkaninfo leaves off a different part of a name. */
const PREFIXES = ['', 'VK_', 'VK_FORMAT_', 'VK_PRESENT_MODE_', 'VK_COLOR_SPACE_'];

/** How vulkaninfo prints a value that is newer than it is. */
const UNNAMED = /^UNKNOWN_Vk\w+_value(\d{1,10})$/;

/** The value that vulkaninfo means by `name` in `member`, if this registry has it. */
export function valueOfName(member: string, name: string): number | undefined {
  const unnamed = Number(UNNAMED.exec(name)?.[1]);
  if (unnamed === unnamed >>> 0) return unnamed;

  const names = NAMES_BY_MEMBER.get(member) ?? {};
  // A name that was promoted after this registry was published is still here under EXT.
  for (const spelling of [name, name.replace(/_KHR$/, '_EXT')]) {
    const prefix = PREFIXES.find((start) => Object.hasOwn(names, start + spelling));
    if (prefix !== undefined) return names[prefix + spelling];
  }
  return undefined;
}
