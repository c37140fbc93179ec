import type { VkDisplaySurfaceCreateInfoKHRInit } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { faultsOf } from '../fault.js';
import { createDisplaySurface } from '../surface/display-programs.js';
import type { TestProgram } from '../test-program.js';

export const requires: Requires = ['VK_KHR_display'];

/** Presents to two surfaces of one display, of which the second differs by `changes`. */
export function presentToDisplay(
  program: TestProgram,
  changes: Partial<VkDisplaySurfaceCreateInfoKHRInit>,
): void {
  const surfaces = [createDisplaySurface(program, {}), createDisplaySurface(program, changes)];
  program.present(surfaces.map((surface) => program.swapchain({ surface })));
}

export default faultsOf('VUID-vkQueuePresentKHR', {
  'pSwapchains-01293'({ open, pick }) {
    const program = open();
    const { vki, gpu } = program;
    const display = vki.vkGetPhysicalDeviceDisplayPropertiesKHR(gpu)[0]?.display ?? 0n;
    const [mode] = vki.vkGetDisplayModePropertiesKHR(gpu, display);
    const displayMode = vki.vkCreateDisplayModeKHR(gpu, display, { parameters: mode?.parameters });
    presentToDisplay(program, pick({}, { displayMode }));
  },
});
