import { VkFormat, VkSurfaceFormatKHR } from '../../generated/index.js';
import { INT32 } from '../../runtime/codec/elements.js';
import { isSpecialExtent } from '../profile.js';
import { querySurface } from '../query/index.js';
import { checkSurface } from '../rules/check-surface.js';
import { nameOf } from '../wording.js';
import { insist, insistOnMatch, NOT_APPLICABLE, type Check, type Trial } from './check.js';
import { checkShortArrays, checkStableCount, type Enumeration } from './raw.js';

function enumerationsOf({ gpu, surface }: Trial): Enumeration[] {
  const of = (command: string, size: number) => ({
    command,
    inputs: [gpu, surface],
    blank: new Uint8Array(size),
  });
  return [
    of('vkGetPhysicalDeviceSurfaceFormatsKHR', VkSurfaceFormatKHR.size),
    of('vkGetPhysicalDeviceSurfacePresentModesKHR', INT32.size),
  ];
}

export const queryChecks: readonly Check[] = [
  {
    name: 'every guarantee holds',
    run({ vki, gpu, surface, subject: { platform } }) {
      const profile = { ...querySurface(vki, gpu, surface), platform };
      const errors = checkSurface(profile).filter(({ severity }) => severity === 'error');
      insist(errors.length === 0, errors.map(({ id, message }) => `${id}: ${message}`).join('\n'));
    },
  },
  {
    name: 'the device reports the profile that it was given',
    run({ vki, gpu, surface, subject: { loaded } }) {
      if (!loaded) return NOT_APPLICABLE;
      const profile = querySurface(vki, gpu, surface);
      const { capabilities, formats, presentModes, queueFamilySupport } = loaded;
      insistOnMatch(
        profile,
        { capabilities, formats, presentModes, queueFamilySupport },
        'profile',
      );
      for (const details of profile.presentModeDetails ?? []) {
        const given = loaded.presentModeDetails?.find((d) => d.presentMode === details.presentMode);
        insistOnMatch(details, given, `the details of present mode ${details.presentMode}`);
      }
    },
  },
  {
    name: 'no format is repeated',
    run({ profile: { formats = [] } }) {
      const seen = new Set<string>();
      for (const { format, colorSpace } of formats) {
        const key = `${nameOf(VkFormat, format)} in colour space ${colorSpace}`;
        insist(!seen.has(key), `${key} is listed twice`);
        seen.add(key);
      }
    },
  },
  {
    name: 'counts are stable',
    run: (trial) => enumerationsOf(trial).forEach((one) => checkStableCount(trial, one)),
  },
  {
    name: 'a short array gives VK_INCOMPLETE, with nothing written past it',
    run: (trial) => enumerationsOf(trial).forEach((one) => checkShortArrays(trial, one)),
  },
  {
    name: 'currentExtent follows a resize, unless it is special',
    run({ subject, profile, vki, gpu, surface }) {
      if (!subject.resize) return NOT_APPLICABLE;
      const before = profile.capabilities?.currentExtent;
      const size = { width: before?.width === 500 ? 400 : 500, height: 300 };
      subject.resize(size.width, size.height, surface);
      const { currentExtent } = vki.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(gpu, surface);
      insistOnMatch(currentExtent, isSpecialExtent(before) ? before : size, 'currentExtent');
    },
  },
];
