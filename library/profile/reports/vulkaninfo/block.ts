import type { VkExtent2D } from '../../../../generated/index.js';
import {
  PROFILE_FORMAT_VERSION,
  type PresentModeDetails,
  type SurfaceProfile,
} from '../../surface-profile.js';
import type { ReportedSurface, Warn } from '../report.js';
import { readFormats } from './formats.js';
import type { Entry } from './lines.js';
import { readBoolean, readFlags, readName, readNames, readNumber } from './values.js';

/** Cuts a run of entries before each one that `startsPart`. The first part may be empty. */
export function splitAt(
  entries: readonly Entry[],
  startsPart: (entry: Entry) => boolean,
): Entry[][] {
  const parts: Entry[][] = [[]];
  for (const entry of entries) {
    if (startsPart(entry)) parts.push([]);
    parts.at(-1)?.push(entry);
  }
  return parts;
}

export function isModeHeading({ key }: Entry): boolean {
  return /^(VK_)?PRESENT_MODE_|^UNKNOWN_VkPresentMode/.test(key);
}

export function deviceOf(block: readonly Entry[]): string | undefined {
  const heading = block.find(({ key }) => key === 'GPU id')?.values[0] ?? '';
  return /^\d+ \((.+)\)/.exec(heading)?.[1]?.trim();
}

/** Reads what one device says about one surface, or nothing if the block has no such data. */
export function readBlock(block: readonly Entry[], warn: Warn): ReportedSurface | undefined {
  const [general = [], ...modes] = splitAt(block, isModeHeading);
  const read = membersOf(general, warn);
  const members = onlyKnown<SurfaceProfile>({
    capabilities: onlyKnown({
      minImageCount: read.number('minImageCount'),
      maxImageCount: read.number('maxImageCount'),
      currentExtent: read.extent('currentExtent'),
      minImageExtent: read.extent('minImageExtent'),
      maxImageExtent: read.extent('maxImageExtent'),
      maxImageArrayLayers: read.number('maxImageArrayLayers'),
      supportedTransforms: read.flags('supportedTransforms', 'supportedTransform'),
      currentTransform: read.flags('currentTransform'),
      supportedCompositeAlpha: read.flags('supportedCompositeAlpha'),
      supportedUsageFlags: read.flags('supportedUsageFlags'),
    }),
    formats: readFormats(general, warn),
    presentModes: read.modes('Present Modes'),
    supportedSurfaceCounters: read.flags('supportedSurfaceCounters'),
    sharedPresentSupportedUsageFlags: read.flags('sharedPresentSupportedUsageFlags'),
    supportsProtected: read.boolean('supportsProtected'),
    fullScreenExclusiveSupported: read.boolean('fullScreenExclusiveSupported'),
    // Scaling outside a mode's part is not read: around 1.3.250 vulkaninfo asked for it without
    // naming a mode, which is invalid, and printed whatever was left in the struct.
    presentModeDetails: readModes(modes, warn),
  });
  if (!members) return undefined;

  // One block stands for both XCB and Xlib when their answers are equal.
  const platform = general.find(({ key }) => key.startsWith('Surface type'))?.values[0];
  const device = deviceOf(block);
  return {
    ...(device && { device }),
    surface: {
      formatVersion: PROFILE_FORMAT_VERSION,
      ...(platform && /^VK_\w+_(surface|display)$/.test(platform) && { platform }),
      ...members,
    },
  };
}

function readModes(parts: readonly Entry[][], warn: Warn): PresentModeDetails[] | undefined {
  const modes = parts.flatMap(([heading, ...entries]) => {
    const presentMode = heading && readName('presentMode', heading.key, heading.line, warn);
    if (presentMode === undefined) return [];
    const read = membersOf(entries, warn);
    const details = onlyKnown({
      minImageCount: read.number('minImageCount'),
      maxImageCount: read.number('maxImageCount'),
      compatibleModes: read.modes('pPresentModes'),
      scaling: onlyKnown({
        supportedPresentScaling: read.flags('supportedPresentScaling'),
        supportedPresentGravityX: read.flags('supportedPresentGravityX'),
        supportedPresentGravityY: read.flags('supportedPresentGravityY'),
        minScaledImageExtent: read.extent('minScaledImageExtent'),
        maxScaledImageExtent: read.extent('maxScaledImageExtent'),
      }),
    });
    return details ? [{ presentMode, ...details }] : [];
  });
  return modes.length > 0 ? modes : undefined;
}

function membersOf(entries: readonly Entry[], warn: Warn) {
  const member = <T>(keys: string[], read: (entry: Entry, index: number) => T): T | undefined => {
    // The second struct of that name holds 64-bit flags, which a profile has no place for.
    const index = entries.findIndex(
      ({ key }, at) =>
        keys.includes(key) && entries[at - 1]?.key !== 'VkSharedPresentSurfaceCapabilities2KHR',
    );
    const entry = entries[index];
    return entry && read(entry, index);
  };
  const readExtent = ({ key, line }: Entry, index: number): VkExtent2D | undefined => {
    const [first, second] = entries.slice(index + 1, index + 3);
    if (first?.key !== 'width' || second?.key !== 'height') {
      warn(`line ${line}: ${key} lacks a width or a height, so it is left unknown`);
      return undefined;
    }
    const [width, height] = [readNumber(first, warn), readNumber(second, warn)];
    return width === undefined || height === undefined ? undefined : { width, height };
  };
  return {
    number: (key: string) => member([key], (entry) => readNumber(entry, warn)),
    boolean: (key: string) => member([key], (entry) => readBoolean(entry, warn)),
    extent: (key: string) => member([key], readExtent),
    modes: (key: string) => member([key], (entry) => readNames('presentMode', entry, warn)),
    flags: (key: string, oldKey = key) =>
      member([key, oldKey], (entry) => readFlags(key, entry, warn)),
  };
}

/** The object without its unknown members, or `undefined` if that leaves none. */
function onlyKnown<T extends object>(members: T): Partial<T> | undefined {
  const entries = Object.entries(members).filter(([, value]) => value !== undefined);
  return entries.length > 0 ? (Object.fromEntries(entries) as Partial<T>) : undefined;
}
