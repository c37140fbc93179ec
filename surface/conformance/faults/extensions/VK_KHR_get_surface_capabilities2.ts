import type { VkSurfaceCapabilities2KHRInit } from '../../../../generated/index.js';
import { faultsOf } from '../fault.js';
import { onNullSurface, onUnsupportedSurface, type Query } from '../queries.js';
import type { Setup } from '../scene.js';

export function queryCapabilities2(pNext?: VkSurfaceCapabilities2KHRInit['pNext']): Query {
  return ({ vki, gpu }, surface) =>
    vki.vkGetPhysicalDeviceSurfaceCapabilities2KHR(gpu, { surface }, { pNext });
}

/** Has the device fill a chained struct of capabilities that it does not model. */
export function alsoReporting<Link extends { sType: number }>(link: Link): Setup['tamper'] {
  return {
    vkGetPhysicalDeviceSurfaceCapabilities2KHR: ({ pSurfaceCapabilities: honest }) => ({
      pSurfaceCapabilities: { ...honest, pNext: [...(honest?.pNext ?? []), link] },
    }),
  };
}

const queryFormats2: Query = ({ vki, gpu }, surface) =>
  vki.vkGetPhysicalDeviceSurfaceFormats2KHR(gpu, { surface });

export const capabilities2Faults = faultsOf('VUID', {
  'vkGetPhysicalDeviceSurfaceCapabilities2KHR-pSurfaceInfo-06521':
    onNullSurface(queryCapabilities2()),
  'vkGetPhysicalDeviceSurfaceCapabilities2KHR-pSurfaceInfo-06522':
    onUnsupportedSurface(queryCapabilities2()),
  'vkGetPhysicalDeviceSurfaceFormats2KHR-pSurfaceInfo-06521': onNullSurface(queryFormats2),
  'vkGetPhysicalDeviceSurfaceFormats2KHR-pSurfaceInfo-06522': onUnsupportedSurface(queryFormats2),
  'VkPhysicalDeviceSurfaceInfo2KHR-surface-07919'({ open, pick }) {
    const scene = open();
    const destroyed = scene.anotherSurface();
    scene.vki.vkDestroySurfaceKHR(scene.instance, destroyed);
    queryFormats2(scene, pick(scene.surface, destroyed));
  },
});
