import type { VkSurfaceCapabilities2KHRInit } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import type { CapabilitiesLink } from '../../../device/module.js';
import { faultsOf } from '../fault.js';
import type { ProgramOptions } from '../test-program.js';
import { onNullSurface, onUnsupportedSurface, type Query } from './programs.js';

export const requires: Requires = ['VK_KHR_get_surface_capabilities2'];

export function queryCapabilities2(pNext?: VkSurfaceCapabilities2KHRInit['pNext']): Query {
  return ({ vki, gpu }, surface) =>
    vki.vkGetPhysicalDeviceSurfaceCapabilities2KHR(gpu, { surface }, { pNext });
}

/** Has the device fill a chained struct of capabilities that it does not model. */
export function alsoReporting(link: CapabilitiesLink): ProgramOptions['tamper'] {
  return {
    vkGetPhysicalDeviceSurfaceCapabilities2KHR: ({ pSurfaceCapabilities: answer }) => ({
      pSurfaceCapabilities: { ...answer, pNext: [...(answer?.pNext ?? []), link] },
    }),
  };
}

const queryFormats2: Query = ({ vki, gpu }, surface) =>
  vki.vkGetPhysicalDeviceSurfaceFormats2KHR(gpu, { surface });

export default faultsOf('VUID', {
  'vkGetPhysicalDeviceSurfaceCapabilities2KHR-pSurfaceInfo-06521':
    onNullSurface(queryCapabilities2()),
  'vkGetPhysicalDeviceSurfaceCapabilities2KHR-pSurfaceInfo-06522':
    onUnsupportedSurface(queryCapabilities2()),
  'vkGetPhysicalDeviceSurfaceFormats2KHR-pSurfaceInfo-06521': onNullSurface(queryFormats2),
  'vkGetPhysicalDeviceSurfaceFormats2KHR-pSurfaceInfo-06522': onUnsupportedSurface(queryFormats2),
  'VkPhysicalDeviceSurfaceInfo2KHR-surface-07919'({ open, pick }) {
    const program = open();
    const destroyed = program.anotherSurface();
    program.vki.vkDestroySurfaceKHR(program.instance, destroyed);
    queryFormats2(program, pick(program.surface, destroyed));
  },
});
