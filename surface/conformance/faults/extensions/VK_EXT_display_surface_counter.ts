import {
  VK_SURFACE_COUNTER_VBLANK_BIT_EXT,
  VkSurfaceCapabilities2KHR,
} from '../../../../generated/index.js';
import { faultsOf, type Program } from '../fault.js';
import { onUnsupportedSurface, type Query } from '../queries.js';
import { guaranteeFaults } from './VK_KHR_surface/capabilities.js';

const queryCounters: Query = ({ vki, gpu }, surface) =>
  vki.vkGetPhysicalDeviceSurfaceCapabilities2EXT(gpu, surface);

const { sType } = VkSurfaceCapabilities2KHR;

function filling(wrong: object): Program {
  return ({ open, pick }) => {
    const { vki, gpu, surface } = open();
    vki.vkGetPhysicalDeviceSurfaceCapabilities2EXT(gpu, surface, pick({}, wrong));
  };
}

export const surfaceCounterFaults = [
  ...guaranteeFaults('VkSurfaceCapabilities2EXT', queryCounters),
  ...faultsOf('VUID', {
    'vkGetPhysicalDeviceSurfaceCapabilities2EXT-surface-06211': onUnsupportedSurface(queryCounters),
    'VkSurfaceCapabilities2EXT-sType-sType': filling({ sType }),
    'VkSurfaceCapabilities2EXT-pNext-pNext': filling({ pNext: [{ sType }] }),
    'VkSurfaceCapabilities2EXT-supportedSurfaceCounters-01246'({ open, pick }) {
      const platform = pick('VK_KHR_display', 'VK_EXT_headless_surface');
      const supportedSurfaceCounters = VK_SURFACE_COUNTER_VBLANK_BIT_EXT;
      const scene = open({ surface: { platform, supportedSurfaceCounters } });
      queryCounters(scene, scene.surface);
    },
  }),
];
