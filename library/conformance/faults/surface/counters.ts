import {
  VK_SURFACE_COUNTER_VBLANK_BIT_EXT,
  VkSurfaceCapabilities2KHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { faultsOf, type FaultProgram } from '../fault.js';
import { guaranteeFaults } from './capabilities.js';
import { onUnsupportedSurface, type Query } from './programs.js';

export const requires: Requires = ['VK_EXT_display_surface_counter', 'VkSurfaceCapabilities2KHR'];

const queryCounters: Query = ({ vki, gpu }, surface) =>
  vki.vkGetPhysicalDeviceSurfaceCapabilities2EXT(gpu, surface);

const { sType } = VkSurfaceCapabilities2KHR;

function withOutput(wrong: object): FaultProgram {
  return ({ open, pick }) => {
    const { vki, gpu, surface } = open();
    vki.vkGetPhysicalDeviceSurfaceCapabilities2EXT(gpu, surface, pick({}, wrong));
  };
}

export default [
  ...guaranteeFaults('VkSurfaceCapabilities2EXT', queryCounters),
  ...faultsOf('VUID', {
    'vkGetPhysicalDeviceSurfaceCapabilities2EXT-surface-06211': onUnsupportedSurface(queryCounters),
    'VkSurfaceCapabilities2EXT-sType-sType': withOutput({ sType }),
    'VkSurfaceCapabilities2EXT-pNext-pNext': withOutput({ pNext: [{ sType }] }),
    'VkSurfaceCapabilities2EXT-supportedSurfaceCounters-01246'({ open, pick }) {
      const platform = pick('VK_KHR_display', 'VK_EXT_headless_surface');
      const supportedSurfaceCounters = VK_SURFACE_COUNTER_VBLANK_BIT_EXT;
      const program = open({ surface: { platform, supportedSurfaceCounters } });
      queryCounters(program, program.surface);
    },
  }),
];
