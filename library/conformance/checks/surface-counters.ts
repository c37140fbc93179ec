import { VkSurfaceCapabilities2EXT } from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import { assertMatches, type Check } from '../check.js';
import { checkUntouched } from '../untouched.js';

export const requires: Requires = ['VK_EXT_display_surface_counter'];

const needs: Check['needs'] = ['VK_EXT_display_surface_counter'];

export default [
  {
    name: 'the KHR and 2EXT queries agree',
    needs,
    run({ vki, gpu, surface, profile }) {
      const capabilities = vki.vkGetPhysicalDeviceSurfaceCapabilities2EXT(gpu, surface);
      assertMatches(capabilities, profile.capabilities, 'VkSurfaceCapabilities2EXT');
    },
  },
  {
    name: 'the 2EXT query leaves sType and pNext untouched',
    needs,
    run: (context) =>
      checkUntouched(context, 'vkGetPhysicalDeviceSurfaceCapabilities2EXT', context.surface, [
        VkSurfaceCapabilities2EXT,
        {},
      ]),
  },
] satisfies Check[];
