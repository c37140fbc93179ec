import {
  encode,
  VkPhysicalDeviceSurfaceInfo2KHR,
  VkSurfaceCapabilities2KHR,
  VkSurfaceFormat2KHR,
} from '../../../generated/index.js';
import { insistOnMatch, type Check } from '../check.js';
import { checkShortArrays, checkStableCount, placeStruct } from '../raw.js';
import { checkUntouched } from '../untouched.js';

const needs = ['VK_KHR_get_surface_capabilities2'];

export const capabilities2Checks: readonly Check[] = [
  {
    name: 'the KHR and 2KHR queries agree',
    needs,
    run({ vki, gpu, surface, profile }) {
      const { surfaceCapabilities } = vki.vkGetPhysicalDeviceSurfaceCapabilities2KHR(gpu, {
        surface,
      });
      insistOnMatch(surfaceCapabilities, profile.capabilities, 'surfaceCapabilities');
      const formats = vki.vkGetPhysicalDeviceSurfaceFormats2KHR(gpu, { surface });
      insistOnMatch(
        formats.map(({ surfaceFormat }) => surfaceFormat),
        profile.formats,
        'pSurfaceFormats',
      );
    },
  },
  {
    name: '2KHR formats are counted and cut short as the others are',
    needs,
    run(trial) {
      const { driver, gpu, surface } = trial;
      const formats = {
        command: 'vkGetPhysicalDeviceSurfaceFormats2KHR',
        inputs: [gpu, placeStruct(driver, VkPhysicalDeviceSurfaceInfo2KHR, { surface })],
        blank: encode(VkSurfaceFormat2KHR, {}),
      };
      checkStableCount(trial, formats);
      checkShortArrays(trial, formats);
    },
  },
  {
    name: 'the 2KHR query leaves its input, sType and pNext untouched',
    needs,
    run: (trial) =>
      checkUntouched(
        trial,
        'vkGetPhysicalDeviceSurfaceCapabilities2KHR',
        [VkPhysicalDeviceSurfaceInfo2KHR, { surface: trial.surface }],
        [VkSurfaceCapabilities2KHR, {}],
      ),
  },
];
