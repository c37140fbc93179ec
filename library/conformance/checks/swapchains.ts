import {
  VK_ERROR_OUT_OF_DATE_KHR,
  VK_ERROR_SURFACE_LOST_KHR,
  VK_PRESENT_MODE_FIFO_KHR,
  VK_PRESENT_MODE_FIFO_RELAXED_KHR,
  VK_PRESENT_MODE_IMMEDIATE_KHR,
  VK_PRESENT_MODE_MAILBOX_KHR,
  VK_SUBOPTIMAL_KHR,
  VK_SUCCESS,
  VkPresentModeKHR,
  VkResult,
} from '../../../generated/index.js';
import { IS_VULKAN_SC } from '../../common/vulkan-sc.js';
import { nameOf } from '../../common/wording.js';
import { isSpecialExtent } from '../../profile/surface-profile.js';
import { assertThat, NOT_APPLICABLE, type Check } from '../check.js';
import { Presenter, resultOf } from '../presenting.js';
import { assertResult } from '../raw.js';

/** Vulkan SC cannot retire a swapchain, and so has one for each surface. */
const CAN_RECREATE = !IS_VULKAN_SC;

/** Those that need no further extension or feature. */
const PLAIN_MODES = [
  VK_PRESENT_MODE_FIFO_KHR,
  VK_PRESENT_MODE_FIFO_RELAXED_KHR,
  VK_PRESENT_MODE_MAILBOX_KHR,
  VK_PRESENT_MODE_IMMEDIATE_KHR,
];

/** More frames than there are images, so that each must come back. */
function presentRound(presenter: Presenter, what: string): void {
  for (let frame = 1; frame <= presenter.images.length + 1; frame++) {
    const result = presenter.frame();
    if (result !== VK_SUBOPTIMAL_KHR) assertResult(result, VK_SUCCESS, `frame ${frame} ${what}`);
  }
}

export default [
  {
    name: 'the chosen swapchain can be created',
    run: (context) => (new Presenter(context).recreate() ? undefined : NOT_APPLICABLE),
  },
  {
    name: 'presented images come back, in each present mode',
    run(context) {
      const presenter = new Presenter(context);
      const modes = PLAIN_MODES.filter((mode) => context.profile.presentModes?.includes(mode));
      if (modes.length === 0) return NOT_APPLICABLE;
      for (const mode of CAN_RECREATE ? modes : modes.slice(0, 1)) {
        if (!presenter.recreate({ presentModes: [mode] })) return NOT_APPLICABLE;
        presentRound(presenter, `in ${nameOf(VkPresentModeKHR, mode)}`);
      }
    },
  },
  {
    // A real window system tells the driver in its own time, so this is not asked of one.
    name: 'a swapchain notices a resize, and a new one presents',
    run(context) {
      const window = context.target.window?.(context.surface);
      const presenter = new Presenter(context);
      if (!window || !presenter.recreate()) return NOT_APPLICABLE;
      window.resize(window.extent.width === 500 ? 400 : 500, 300);
      const result = presenter.frame();
      const allowed = isSpecialExtent(context.profile.capabilities?.currentExtent)
        ? [VK_SUCCESS, VK_SUBOPTIMAL_KHR]
        : [VK_SUBOPTIMAL_KHR, VK_ERROR_OUT_OF_DATE_KHR];
      assertThat(allowed.includes(result), `the frame after it gave ${nameOf(VkResult, result)}`);
      if (!CAN_RECREATE) return;
      assertThat(presenter.recreate({ extent: window.extent }), 'the resized window has no size');
      presentRound(presenter, 'of the new swapchain');
    },
  },
  {
    name: 'a lost surface says so',
    run(context) {
      const { target, vki, gpu, surface } = context;
      const presenter = new Presenter(context);
      if (!target.window || !presenter.recreate()) return NOT_APPLICABLE;
      target.window(surface).lose();
      assertResult(presenter.frame(), VK_ERROR_SURFACE_LOST_KHR, 'a frame');
      const queried = resultOf(() => {
        vki.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(gpu, surface);
        return VK_SUCCESS;
      });
      assertResult(queried, VK_ERROR_SURFACE_LOST_KHR, 'a query');
    },
  },
] satisfies Check[];
