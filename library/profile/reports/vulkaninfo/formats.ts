import {
  VK_COLOR_SPACE_SRGB_NONLINEAR_KHR,
  type VkSurfaceFormatKHR,
} from '../../../../generated/index.js';
import type { Warn } from '../report.js';
import type { Entry } from './lines.js';
import { isListComplete, readName, readNames } from './values.js';

/** `Format count = 2` in the oldest releases, then `Formats: count = 2`. */
export function isFormatList({ key }: Entry): boolean {
  return key === 'Formats' || key === 'Format';
}

export function readFormats(block: readonly Entry[], warn: Warn): VkSurfaceFormatKHR[] | undefined {
  const list = block.find(isFormatList);
  if (!list) return undefined;
  if (list.values.length > 0) return readBareFormats(list, warn);

  const pairs = block.flatMap((format, index) => {
    const colorSpace = block[index + 1];
    return format.key === 'format' && colorSpace?.key === 'colorSpace'
      ? [[format, colorSpace]]
      : [];
  });
  if (!isListComplete(list, pairs.length, warn)) return undefined;
  const formats = pairs.flatMap((pair) => {
    const [format, colorSpace] = pair.map(({ key, values, line }) =>
      readName(key, values[0] ?? '', line, warn),
    );
    return format === undefined || colorSpace === undefined ? [] : [{ format, colorSpace }];
  });
  return formats.length > 0 || list.count === 0 ? formats : undefined;
}

/** A format that is listed again is there for another colour space, which cannot be known. */
function readBareFormats(list: Entry, warn: Warn): VkSurfaceFormatKHR[] | undefined {
  const formats = readNames('format', list, warn);
  if (!formats) return undefined;
  warn(
    `line ${list.line}: this vulkaninfo prints no colour spaces, so VK_COLOR_SPACE_SRGB_NONLINEAR_KHR is assumed`,
  );
  return [...new Set(formats)].map((format) => ({
    format,
    colorSpace: VK_COLOR_SPACE_SRGB_NONLINEAR_KHR,
  }));
}
