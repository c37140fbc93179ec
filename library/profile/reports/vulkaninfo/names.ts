import { namesForMember } from '../../member-names.js';

/** Each release of vulkaninfo leaves off a different part of a name. */
const PREFIXES = ['', 'VK_', 'VK_FORMAT_', 'VK_PRESENT_MODE_', 'VK_COLOR_SPACE_'];

/** How vulkaninfo prints a value that is newer than it is. */
const UNNAMED = /^UNKNOWN_Vk\w+_value(\d{1,10})$/;

/** The value that vulkaninfo means by `name` in `member`, if this registry has it. */
export function valueOfName(member: string, name: string): number | undefined {
  const unnamed = Number(UNNAMED.exec(name)?.[1]);
  if (unnamed === unnamed >>> 0) return unnamed;

  const names = namesForMember(member);
  // A name that was promoted after this registry was published is still here under EXT.
  for (const spelling of [name, name.replace(/_KHR$/, '_EXT')]) {
    const prefix = PREFIXES.find((start) => Object.hasOwn(names, start + spelling));
    if (prefix !== undefined) return names[prefix + spelling];
  }
  return undefined;
}
