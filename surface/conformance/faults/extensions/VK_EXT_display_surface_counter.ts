import { VK_SURFACE_COUNTER_VBLANK_BIT_EXT } from '../../../../generated/index.js';
import { faultsOf } from '../fault.js';
import { onUnsupportedSurface, type Query } from '../queries.js';
import { guaranteeFaults } from './VK_KHR_surface/capabilities.js';

const queryCounters: Query = ({ vki, gpu }, surface) =>
  vki.vkGetPhysicalDeviceSurfaceCapabilities2EXT(gpu, surface);

export const surfaceCounterFaults = [
  ...guaranteeFaults('VkSurfaceCapabilities2EXT', queryCounters),
  ...faultsOf('VUID', {
    'vkGetPhysicalDeviceSurfaceCapabilities2EXT-surface-06211': onUnsupportedSurface(queryCounters),
    'VkSurfaceCapabilities2EXT-supportedSurfaceCounters-01246'({ open, pick }) {
      const platform = pick('VK_KHR_display', 'VK_EXT_headless_surface');
      const supportedSurfaceCounters = VK_SURFACE_COUNTER_VBLANK_BIT_EXT;
      const scene = open({ surface: { platform, supportedSurfaceCounters } });
      queryCounters(scene, scene.surface);
    },
  }),
];
