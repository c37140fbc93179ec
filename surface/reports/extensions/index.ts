export { counterFlags } from './VK_EXT_display_surface_counter.js';
export { scalingFlags } from './VK_EXT_surface_maintenance1.js';
