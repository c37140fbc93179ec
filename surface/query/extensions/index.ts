export { queryCounters } from './VK_EXT_display_surface_counter.js';
export { queryPresentModes } from './VK_EXT_surface_maintenance1.js';
export { querySharedUsage } from './VK_KHR_shared_presentable_image.js';
export { queryProtection } from './VK_KHR_surface_protected_capabilities.js';
