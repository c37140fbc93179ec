import {
  VK_PRESENT_MODE_FIFO_LATEST_READY_EXT,
  VkSwapchainCreateInfoKHR,
  VkSwapchainPresentModesCreateInfoEXT,
  type VkPresentModeKHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import type { LayerCall } from '../../call.js';
import { combine, eachOf, structRules } from '../../rule.js';
import { missingFeature } from '../features.js';
import { modeName } from '../surface/conditions.js';

export const requires: Requires = [
  'VK_EXT_present_mode_fifo_latest_ready',
  'VkSwapchainPresentModesCreateInfoEXT',
];

function needsFeature(mode: VkPresentModeKHR, call: LayerCall | undefined): string | false {
  return (
    mode === VK_PRESENT_MODE_FIFO_LATEST_READY_EXT &&
    missingFeature(call, modeName(mode), 'presentModeFifoLatestReady')
  );
}

export default combine(
  structRules(VkSwapchainCreateInfoKHR, {
    'presentModeFifoLatestReady-10161'({ presentMode }, { call }) {
      const message = needsFeature(presentMode, call);
      return message && { path: 'presentMode', message };
    },
  }),
  structRules(VkSwapchainPresentModesCreateInfoEXT, {
    'presentModeFifoLatestReady-10160': ({ pPresentModes }, { call }) =>
      eachOf('pPresentModes', pPresentModes, (mode) => needsFeature(mode, call)),
  }),
);
