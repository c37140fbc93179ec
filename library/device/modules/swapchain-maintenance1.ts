import {
  findInChain,
  VK_PRESENT_GRAVITY_CENTERED_BIT_EXT,
  VK_PRESENT_GRAVITY_MAX_BIT_EXT,
  VK_PRESENT_SCALING_ASPECT_RATIO_STRETCH_BIT_EXT,
  VK_PRESENT_SCALING_STRETCH_BIT_EXT,
  VkPhysicalDeviceSwapchainMaintenance1FeaturesEXT,
  VkSwapchainPresentFenceInfoEXT,
  VkSwapchainPresentModeInfoEXT,
  VkSwapchainPresentModesCreateInfoEXT,
  VkSwapchainPresentScalingCreateInfoEXT,
  type VkExtent2D,
} from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import { signal } from '../core/logical-device.js';
import { deviceModule } from '../module.js';
import type { Scaling } from '../presentation/swapchain.js';

export const requires: Requires = ['VK_EXT_swapchain_maintenance1'];

function scaledExtent(behavior: number, image: VkExtent2D, window: VkExtent2D): VkExtent2D {
  if (behavior === VK_PRESENT_SCALING_STRETCH_BIT_EXT) return window;
  const factor =
    behavior === VK_PRESENT_SCALING_ASPECT_RATIO_STRETCH_BIT_EXT
      ? Math.min(window.width / image.width, window.height / image.height)
      : 1;
  return { width: Math.round(image.width * factor), height: Math.round(image.height * factor) };
}

function offsetFor(gravity: number, room: number): number {
  if (gravity === VK_PRESENT_GRAVITY_CENTERED_BIT_EXT) return Math.floor(room / 2);
  return gravity === VK_PRESENT_GRAVITY_MAX_BIT_EXT ? room : 0;
}

function scalingOf(info: VkSwapchainPresentScalingCreateInfoEXT): Scaling {
  const { scalingBehavior: behavior, presentGravityX: gravityX, presentGravityY: gravityY } = info;
  return {
    behavior,
    gravityX,
    gravityY,
    place(image, window) {
      const extent = scaledExtent(behavior, image, window);
      const x = offsetFor(gravityX, window.width - extent.width);
      return { offset: { x, y: offsetFor(gravityY, window.height - extent.height) }, extent };
    },
  };
}

export default deviceModule({
  extensions: ['VK_EXT_swapchain_maintenance1', 'VK_KHR_swapchain_maintenance1'],
  features: {
    sType: VkPhysicalDeviceSwapchainMaintenance1FeaturesEXT.sType,
    swapchainMaintenance1: true,
  },

  swapchainSettings(info) {
    const modes = findInChain(info, VkSwapchainPresentModesCreateInfoEXT);
    const scaling = findInChain(info, VkSwapchainPresentScalingCreateInfoEXT);
    return {
      ...(modes && { presentModes: modes.pPresentModes }),
      ...(scaling?.scalingBehavior ? { scaling: scalingOf(scaling) } : {}),
    };
  },

  onPresent(info, index, swapchain, call) {
    const mode = findInChain(info, VkSwapchainPresentModeInfoEXT)?.pPresentModes[index];
    if (mode !== undefined && !swapchain.settings.presentModes.includes(mode)) {
      call.refuse(`swapchain ${index} was not created to switch to present mode ${mode}`);
    }
    swapchain.presentMode = mode ?? swapchain.presentMode;
    signal(
      call,
      'VkFence',
      findInChain(info, VkSwapchainPresentFenceInfoEXT)?.pFences[index] ?? 0n,
    );
  },

  commands: {
    vkReleaseSwapchainImagesEXT({ pReleaseInfo }, call) {
      const swapchain = call.get('VkSwapchainKHR', pReleaseInfo.swapchain);
      for (const index of pReleaseInfo.pImageIndices) {
        if (!swapchain.acquired.has(index)) call.refuse(`image ${index} is not acquired`);
        swapchain.release(index);
      }
    },
  },
});
