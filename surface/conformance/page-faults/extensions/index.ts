export { surfaceSupportFaults } from './VK_KHR_surface.js';
export { surfaceCounterFaults } from './VK_EXT_display_surface_counter.js';
export { scalingFaults } from './VK_EXT_surface_maintenance1.js';
