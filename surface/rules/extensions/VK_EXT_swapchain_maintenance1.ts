import {
  VK_SWAPCHAIN_CREATE_DEFERRED_MEMORY_ALLOCATION_BIT_EXT,
  VkPresentGravityFlagBitsEXT,
  VkPresentInfoKHR,
  VkPresentScalingFlagBitsEXT,
  VkSwapchainCreateInfoKHR,
  VkSwapchainPresentFenceInfoEXT,
  VkSwapchainPresentModesCreateInfoEXT,
  VkSwapchainPresentScalingCreateInfoEXT,
  type VkReleaseSwapchainImagesInfoEXT,
} from '../../../generated/index.js';
import type { StructPlace } from '../../../runtime/validation/rules.js';
import { namesOf } from '../../wording.js';
import { detailsForMode, isSpecialExtent, type SurfaceProfile } from '../../profile.js';
import {
  eachOf,
  hasSeveralBits,
  modeList,
  modeName,
  unofferedMode,
  unsupportedBits,
} from '../conditions.js';
import { flagNeedsFeature, structNeedsFeature } from '../features.js';
import { missingFeature } from '../layer/objects.js';
import { swapchainState } from '../layer/swapchains.js';
import { combine, headOf, observe, structRules } from '../rule.js';
import { declaredModes, outsideExtents, scalingOf } from './VK_KHR_swapchain/surface-limits.js';

type Scaling = VkSwapchainPresentScalingCreateInfoEXT;

const FEATURE = 'swapchainMaintenance1';

/** For each member that a swapchain sets: its bits, and where a surface lists those it supports. */
const CHOICES = {
  scalingBehavior: [VkPresentScalingFlagBitsEXT, 'supportedPresentScaling'],
  presentGravityX: [VkPresentGravityFlagBitsEXT, 'supportedPresentGravityX'],
  presentGravityY: [VkPresentGravityFlagBitsEXT, 'supportedPresentGravityY'],
} as const;

function atMostOneBit(member: keyof typeof CHOICES) {
  return (scaling: Scaling) =>
    hasSeveralBits(scaling[member]) &&
    `it is ${namesOf(CHOICES[member][0], scaling[member])}, and may have at most one bit`;
}

function supportedIn(member: keyof typeof CHOICES, which: 'presentMode' | 'pPresentModes') {
  const [bits, supported] = CHOICES[member];
  return (scaling: Scaling, surface: SurfaceProfile, place: StructPlace) => {
    const info = headOf(place, VkSwapchainCreateInfoKHR);
    if (!info) return false;
    const modes = which === 'presentMode' ? [info.presentMode] : (declaredModes(info) ?? []);
    return modes.flatMap((mode) => {
      const offered = detailsForMode(surface, mode)?.scaling?.[supported];
      return unsupportedBits(bits, scaling[member], offered, `in ${modeName(mode)}`) || [];
    });
  };
}

const scalingRules = structRules(VkSwapchainPresentScalingCreateInfoEXT, {
  'presentGravityX-07765': ({ presentGravityX: x, presentGravityY: y }) =>
    x === 0 &&
    y !== 0 &&
    `it is 0 and presentGravityY is ${namesOf(VkPresentGravityFlagBitsEXT, y)}: set both or neither`,
  'presentGravityX-07766': ({ presentGravityX: x, presentGravityY: y }) =>
    x !== 0 &&
    y === 0 &&
    `it is ${namesOf(VkPresentGravityFlagBitsEXT, x)} and presentGravityY is 0: set both or neither`,
  'scalingBehavior-07767': atMostOneBit('scalingBehavior'),
  'presentGravityX-07768': atMostOneBit('presentGravityX'),
  'presentGravityY-07769': atMostOneBit('presentGravityY'),
  'scalingBehavior-07770': supportedIn('scalingBehavior', 'presentMode'),
  'scalingBehavior-07771': supportedIn('scalingBehavior', 'pPresentModes'),
  'presentGravityX-07772': supportedIn('presentGravityX', 'presentMode'),
  'presentGravityX-07773': supportedIn('presentGravityX', 'pPresentModes'),
  'presentGravityY-07774': supportedIn('presentGravityY', 'presentMode'),
  'presentGravityY-07775': supportedIn('presentGravityY', 'pPresentModes'),
  'swapchainMaintenance1-10154': (scaling, _, { call }) =>
    (scaling.scalingBehavior | scaling.presentGravityX | scaling.presentGravityY) !== 0 &&
    missingFeature(call, 'any scaling or gravity', FEATURE),
});

const modeRules = structRules(VkSwapchainPresentModesCreateInfoEXT, {
  'None-07762': ({ pPresentModes }, { presentModes }) =>
    eachOf('pPresentModes', pPresentModes, (mode) => unofferedMode(mode, presentModes)),

  'pPresentModes-07763'({ pPresentModes }, surface, place) {
    const details = detailsForMode(surface, headOf(place, VkSwapchainCreateInfoKHR)?.presentMode);
    const compatible = details?.compatibleModes;
    if (!compatible) return false;
    return eachOf(
      'pPresentModes',
      pPresentModes,
      (mode) =>
        !compatible.includes(mode) &&
        !unofferedMode(mode, surface.presentModes) &&
        `it is ${modeName(mode)}, and the modes compatible with ${modeName(details.presentMode)} are ${modeList(compatible)}`,
    );
  },

  'presentMode-07764'({ pPresentModes }, _, place) {
    const info = headOf(place, VkSwapchainCreateInfoKHR);
    if (!info || pPresentModes.includes(info.presentMode)) return false;
    const message = `it has ${modeList(pPresentModes)}, and must have the swapchain's presentMode, ${modeName(info.presentMode)}`;
    return { path: 'pPresentModes', message };
  },
});

const creationRules = structRules(VkSwapchainCreateInfoKHR, {
  'swapchainMaintenance1-10155': structNeedsFeature(VkSwapchainPresentModesCreateInfoEXT, FEATURE),
  'swapchainMaintenance1-10157': flagNeedsFeature(
    VK_SWAPCHAIN_CREATE_DEFERRED_MEMORY_ALLOCATION_BIT_EXT,
    FEATURE,
  ),

  'pNext-07782'(info, surface) {
    const offered = detailsForMode(surface, info.presentMode)?.scaling;
    // A surface that cannot scale has no such extents to compare with.
    if (scalingOf(info) === 0 || !offered || offered.supportedPresentScaling === 0) return false;
    const [min, max] = [offered.minScaledImageExtent, offered.maxScaledImageExtent].map((limit) =>
      isSpecialExtent(limit) ? undefined : limit,
    );
    return outsideExtents(info.imageExtent, min, max, 'with scaling the surface');
  },
});

const presentRules = structRules(VkPresentInfoKHR, {
  'swapchainMaintenance1-10158': structNeedsFeature(VkSwapchainPresentFenceInfoEXT, FEATURE),

  'pSwapchains-09199'({ pSwapchains }, _, { call }) {
    const declares = pSwapchains.map((swapchain) => {
      const info = swapchainState(call, swapchain)?.info;
      return info && declaredModes(info) !== undefined;
    });
    const [withModes, without] = [declares.indexOf(true), declares.indexOf(false)];
    return (
      withModes >= 0 &&
      without >= 0 &&
      `swapchain ${withModes} was created with a ${VkSwapchainPresentModesCreateInfoEXT.name} and swapchain ${without} was not: all or none must be`
    );
  },
});

const releases = observe<{ pReleaseInfo: VkReleaseSwapchainImagesInfoEXT }>(
  ['vkReleaseSwapchainImagesKHR', 'vkReleaseSwapchainImagesEXT'],
  ({ pReleaseInfo: { swapchain, pImageIndices } }, call) => {
    if (call.result < 0) return;
    for (const image of pImageIndices) swapchainState(call, swapchain)?.acquired.delete(image);
  },
);

export const swapchainMaintenance1 = combine(
  creationRules,
  scalingRules,
  modeRules,
  presentRules,
  releases,
);
