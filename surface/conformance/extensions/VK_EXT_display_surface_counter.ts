import { VkSurfaceCapabilities2EXT } from '../../../generated/index.js';
import { insistOnMatch, type Check } from '../check.js';
import { checkUntouched } from '../untouched.js';

const needs = ['VK_EXT_display_surface_counter'];

export const surfaceCounterChecks: readonly Check[] = [
  {
    name: 'the KHR and 2EXT queries agree',
    needs,
    run({ vki, gpu, surface, profile }) {
      const capabilities = vki.vkGetPhysicalDeviceSurfaceCapabilities2EXT(gpu, surface);
      insistOnMatch(capabilities, profile.capabilities, 'VkSurfaceCapabilities2EXT');
    },
  },
  {
    name: 'the 2EXT query leaves sType and pNext untouched',
    needs,
    run: (trial) =>
      checkUntouched(trial, 'vkGetPhysicalDeviceSurfaceCapabilities2EXT', trial.surface, [
        VkSurfaceCapabilities2EXT,
        {},
      ]),
  },
];
