export { maintenanceChain } from './VK_EXT_swapchain_maintenance1.js';
