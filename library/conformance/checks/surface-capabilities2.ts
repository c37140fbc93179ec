import {
  encode,
  VkPhysicalDeviceSurfaceInfo2KHR,
  VkSurfaceCapabilities2KHR,
  VkSurfaceFormat2KHR,
} from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import { assertMatches, type Check } from '../check.js';
import { checkShortArrays, checkStableCount, placeStruct } from '../raw.js';
import { checkUntouched } from '../untouched.js';

export const requires: Requires = ['VK_KHR_get_surface_capabilities2'];

const needs: Check['needs'] = ['VK_KHR_get_surface_capabilities2'];

export default [
  {
    name: 'the KHR and 2KHR queries agree',
    needs,
    run({ vki, gpu, surface, profile }) {
      const { surfaceCapabilities } = vki.vkGetPhysicalDeviceSurfaceCapabilities2KHR(gpu, {
        surface,
      });
      assertMatches(surfaceCapabilities, profile.capabilities, 'surfaceCapabilities');
      const formats = vki.vkGetPhysicalDeviceSurfaceFormats2KHR(gpu, { surface });
      assertMatches(
        formats.map(({ surfaceFormat }) => surfaceFormat),
        profile.formats,
        'pSurfaceFormats',
      );
    },
  },
  {
    name: '2KHR formats are counted and cut short as the others are',
    needs,
    run(context) {
      const { driver, gpu, surface } = context;
      const formats = {
        command: 'vkGetPhysicalDeviceSurfaceFormats2KHR',
        inputs: [gpu, placeStruct(driver, VkPhysicalDeviceSurfaceInfo2KHR, { surface })],
        blank: encode(VkSurfaceFormat2KHR, {}),
      };
      checkStableCount(context, formats);
      checkShortArrays(context, formats);
    },
  },
  {
    name: 'the 2KHR query leaves its input, sType and pNext untouched',
    needs,
    run: (context) =>
      checkUntouched(
        context,
        'vkGetPhysicalDeviceSurfaceCapabilities2KHR',
        [VkPhysicalDeviceSurfaceInfo2KHR, { surface: context.surface }],
        [VkSurfaceCapabilities2KHR, {}],
      ),
  },
] satisfies Check[];
