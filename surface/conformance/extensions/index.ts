export { capabilities2Checks } from './VK_KHR_get_surface_capabilities2.js';
export { surfaceCounterChecks } from './VK_EXT_display_surface_counter.js';
export { surfaceMaintenance1Checks } from './VK_EXT_surface_maintenance1.js';
