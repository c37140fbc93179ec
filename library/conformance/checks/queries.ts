import { VkFormat, VkSurfaceFormatKHR } from '../../../generated/index.js';
import { INT32 } from '../../../runtime/codec/elements.js';
import { nameOf } from '../../common/wording.js';
import { querySurface } from '../../profile/query-surface.js';
import { isSpecialExtent } from '../../profile/surface-profile.js';
import { checkSurface } from '../../validation/check-surface.js';
import {
  assertMatches,
  assertThat,
  NOT_APPLICABLE,
  type Check,
  type CheckContext,
} from '../check.js';
import { checkShortArrays, checkStableCount, type Enumeration } from '../raw.js';

function enumerationsOf({ gpu, surface }: CheckContext): Enumeration[] {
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

export default [
  {
    name: 'every guarantee holds',
    run({ vki, gpu, surface, target: { platform } }) {
      const profile = { ...querySurface(vki, gpu, surface), platform };
      const errors = checkSurface(profile).filter(({ severity }) => severity === 'error');
      assertThat(
        errors.length === 0,
        errors.map(({ id, message }) => `${id}: ${message}`).join('\n'),
      );
    },
  },
  {
    name: 'the device reports the profile that it was given',
    run({ vki, gpu, surface, target: { loaded } }) {
      if (!loaded) return NOT_APPLICABLE;
      const profile = querySurface(vki, gpu, surface);
      const { capabilities, formats, presentModes, queueFamilySupport } = loaded;
      assertMatches(
        profile,
        { capabilities, formats, presentModes, queueFamilySupport },
        'profile',
      );
      for (const details of profile.presentModeDetails ?? []) {
        const given = loaded.presentModeDetails?.find((d) => d.presentMode === details.presentMode);
        assertMatches(details, given, `the details of present mode ${details.presentMode}`);
      }
    },
  },
  {
    name: 'no format is repeated',
    run({ profile: { formats = [] } }) {
      const seen = new Set<string>();
      for (const { format, colorSpace } of formats) {
        const key = `${nameOf(VkFormat, format)} in colour space ${colorSpace}`;
        assertThat(!seen.has(key), `${key} is listed twice`);
        seen.add(key);
      }
    },
  },
  {
    name: 'counts are stable',
    run: (context) => enumerationsOf(context).forEach((one) => checkStableCount(context, one)),
  },
  {
    name: 'a short array gives VK_INCOMPLETE, with nothing written past it',
    run: (context) => enumerationsOf(context).forEach((one) => checkShortArrays(context, one)),
  },
  {
    name: 'currentExtent follows a resize, unless it is special',
    run({ target, profile, vki, gpu, surface }) {
      if (!target.resize) return NOT_APPLICABLE;
      const before = profile.capabilities?.currentExtent;
      const size = { width: before?.width === 500 ? 400 : 500, height: 300 };
      target.resize(size.width, size.height, surface);
      const { currentExtent } = vki.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(gpu, surface);
      assertMatches(currentExtent, isSpecialExtent(before) ? before : size, 'currentExtent');
    },
  },
] satisfies Check[];
