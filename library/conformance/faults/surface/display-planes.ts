import {
  VK_DISPLAY_PLANE_ALPHA_PER_PIXEL_BIT_KHR,
  VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR,
  type VkDisplaySurfaceCreateInfoKHRInit,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { faultsOf, type FaultProgram } from '../fault.js';
import { createDisplaySurface } from './display-programs.js';

export const requires: Requires = ['VK_KHR_display', 'vkGetPhysicalDeviceProperties'];

function changing(wrong: Partial<VkDisplaySurfaceCreateInfoKHRInit>): FaultProgram {
  return ({ open, pick }) => createDisplaySurface(open(), pick({}, wrong));
}

export default faultsOf('VUID-VkDisplaySurfaceCreateInfoKHR', {
  'planeIndex-01252': changing({ planeIndex: 1 }),
  'planeReorderPossible-01253': changing({ planeStackIndex: 1 }),
  'alphaMode-01255': changing({ alphaMode: VK_DISPLAY_PLANE_ALPHA_PER_PIXEL_BIT_KHR }),
  'transform-06740': changing({ transform: VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR }),
  'width-01256'({ open, pick }) {
    const program = open();
    const { limits } = program.vki.vkGetPhysicalDeviceProperties(program.gpu);
    const height = limits.maxImageDimension2D + pick(0, 1);
    createDisplaySurface(program, { imageExtent: { width: 1, height } });
  },
});
