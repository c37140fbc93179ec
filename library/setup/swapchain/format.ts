import {
  enumName,
  VK_COLOR_SPACE_SRGB_NONLINEAR_KHR,
  VK_FORMAT_B8G8R8A8_SRGB,
  VK_FORMAT_B8G8R8A8_UNORM,
  VK_FORMAT_R8G8B8A8_SRGB,
  VK_FORMAT_R8G8B8A8_UNORM,
  VK_FORMAT_UNDEFINED,
  VkColorSpaceKHR,
  VkFormat,
  type VkSurfaceFormatKHR,
} from '../../../generated/index.js';
import { Refusal, type ChoiceContext } from './choice.js';
import { nameOf } from '../../common/wording.js';
import { incompatibleUsage, requiredUsage } from './usage.js';

const DEFAULT_FORMATS = [
  VK_FORMAT_B8G8R8A8_SRGB,
  VK_FORMAT_R8G8B8A8_SRGB,
  VK_FORMAT_B8G8R8A8_UNORM,
  VK_FORMAT_R8G8B8A8_UNORM,
];

export function chooseFormat({ profile, preferences, note }: ChoiceContext): VkSurfaceFormatKHR {
  const wanted = (preferences.formats ?? []).map(withColorSpace);
  const usual = DEFAULT_FORMATS.map(withColorSpace);
  const offered = (profile.formats ?? [...wanted, ...usual]).filter(
    ({ format }) => format !== VK_FORMAT_UNDEFINED,
  );
  const isOffered = ({ format, colorSpace }: VkSurfaceFormatKHR) =>
    offered.some((other) => other.format === format && other.colorSpace === colorSpace);

  // A program that did not ask for a format cannot be expected to know one newer than its registry.
  const named = offered.filter(
    ({ format, colorSpace }) => enumName(VkFormat, format) && enumName(VkColorSpaceKHR, colorSpace),
  );
  const plain = named.filter(({ colorSpace }) => colorSpace === VK_COLOR_SPACE_SRGB_NONLINEAR_KHR);
  const fallbacks = [...usual.filter(isOffered), ...plain, ...named];
  const chosen =
    wanted.find(isOffered) ??
    fallbacks.find(({ format }) => !(incompatibleUsage(format) & requiredUsage(preferences))) ??
    fallbacks[0];
  if (!chosen) {
    const what = offered.length > 0 ? 'only formats that this registry does not know' : 'no format';
    throw new Refusal('no-format', `The surface offers ${what}.`);
  }

  const [first] = wanted;
  if (!profile.formats) {
    note(`The surface's formats are unknown, so ${describe(chosen)} is a guess.`);
  } else if (first && chosen !== first) {
    note(`The surface does not offer ${describe(first)}, so the format is ${describe(chosen)}.`);
  } else if (!first && !usual.includes(chosen)) {
    note(
      `The surface offers none of the usual 8-bit formats, so the format is ${describe(chosen)}.`,
    );
  }
  return chosen;
}

function withColorSpace(preference: VkFormat | VkSurfaceFormatKHR): VkSurfaceFormatKHR {
  return typeof preference === 'number'
    ? { format: preference, colorSpace: VK_COLOR_SPACE_SRGB_NONLINEAR_KHR }
    : preference;
}

function describe({ format, colorSpace }: VkSurfaceFormatKHR): string {
  const space =
    colorSpace === VK_COLOR_SPACE_SRGB_NONLINEAR_KHR
      ? ''
      : ` in ${nameOf(VkColorSpaceKHR, colorSpace)}`;
  return nameOf(VkFormat, format) + space;
}
