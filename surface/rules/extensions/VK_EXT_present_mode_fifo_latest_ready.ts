import {
  VK_PRESENT_MODE_FIFO_LATEST_READY_EXT,
  VkSwapchainCreateInfoKHR,
  VkSwapchainPresentModesCreateInfoEXT,
  type VkPresentModeKHR,
} from '../../../generated/index.js';
import type { LayerCall } from '../../../runtime/validation/rules.js';
import { eachOf, modeName } from '../conditions.js';
import { missingFeature } from '../layer/objects.js';
import { combine, structRules } from '../rule.js';

function needsFeature(mode: VkPresentModeKHR, call: LayerCall | undefined): string | false {
  return (
    mode === VK_PRESENT_MODE_FIFO_LATEST_READY_EXT &&
    missingFeature(call, modeName(mode), 'presentModeFifoLatestReady')
  );
}

export const fifoLatestReady = combine(
  structRules(VkSwapchainCreateInfoKHR, {
    'presentModeFifoLatestReady-10161'({ presentMode }, _, { call }) {
      const message = needsFeature(presentMode, call);
      return message && { path: 'presentMode', message };
    },
  }),
  structRules(VkSwapchainPresentModesCreateInfoEXT, {
    'presentModeFifoLatestReady-10160': ({ pPresentModes }, _, { call }) =>
      eachOf('pPresentModes', pPresentModes, (mode) => needsFeature(mode, call)),
  }),
);
