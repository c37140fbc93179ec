import {
  VK_SWAPCHAIN_CREATE_DEFERRED_MEMORY_ALLOCATION_BIT_EXT,
  VkPresentGravityFlagBitsEXT,
  VkPresentInfoKHR,
  VkPresentScalingFlagBitsEXT,
  VkSwapchainCreateInfoKHR,
  VkSwapchainPresentFenceInfoEXT,
  VkSwapchainPresentModesCreateInfoEXT,
  VkSwapchainPresentScalingCreateInfoEXT,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { namesOf } from '../../../common/wording.js';
import { detailsForMode, isSpecialExtent } from '../../../profile/surface-profile.js';
import { combine, eachOf, structRules, type StructContext } from '../../rule.js';
import { missingFeature, structNeedsFeature } from '../features.js';
import {
  hasSeveralBits,
  modeList,
  modeName,
  unofferedMode,
  unsupportedBits,
} from '../surface/conditions.js';
import { declaredModes, flagNeedsFeature, scalingOf } from './create-info.js';
import { outsideExtents } from './surface-limits.js';

export const requires: Requires = ['VK_EXT_swapchain_maintenance1'];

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
    `${member} is ${namesOf(CHOICES[member][0], scaling[member])}, but may have at most one bit`;
}

function supportedIn(member: keyof typeof CHOICES, which: 'presentMode' | 'pPresentModes') {
  const [bits, supported] = CHOICES[member];
  return (scaling: Scaling, { surface = {}, head }: StructContext) => {
    const info = head(VkSwapchainCreateInfoKHR);
    if (!info) return false;
    const modes = which === 'presentMode' ? [info.presentMode] : (declaredModes(info) ?? []);
    return modes.flatMap((mode) => {
      const offered = detailsForMode(surface, mode)?.scaling?.[supported];
      return unsupportedBits(member, bits, scaling[member], offered, `in ${modeName(mode)}`) || [];
    });
  };
}

const scalingRules = structRules(VkSwapchainPresentScalingCreateInfoEXT, {
  'presentGravityX-07765': ({ presentGravityX: x, presentGravityY: y }) =>
    x === 0 &&
    y !== 0 &&
    `presentGravityX is 0, but presentGravityY is ${namesOf(VkPresentGravityFlagBitsEXT, y)}. Set both or neither`,
  'presentGravityX-07766': ({ presentGravityX: x, presentGravityY: y }) =>
    x !== 0 &&
    y === 0 &&
    `presentGravityX is ${namesOf(VkPresentGravityFlagBitsEXT, x)}, but presentGravityY is 0. Set both or neither`,
  'scalingBehavior-07767': atMostOneBit('scalingBehavior'),
  'presentGravityX-07768': atMostOneBit('presentGravityX'),
  'presentGravityY-07769': atMostOneBit('presentGravityY'),
  'scalingBehavior-07770': supportedIn('scalingBehavior', 'presentMode'),
  'scalingBehavior-07771': supportedIn('scalingBehavior', 'pPresentModes'),
  'presentGravityX-07772': supportedIn('presentGravityX', 'presentMode'),
  'presentGravityX-07773': supportedIn('presentGravityX', 'pPresentModes'),
  'presentGravityY-07774': supportedIn('presentGravityY', 'presentMode'),
  'presentGravityY-07775': supportedIn('presentGravityY', 'pPresentModes'),
  'swapchainMaintenance1-10154': (scaling, { call }) =>
    (scaling.scalingBehavior | scaling.presentGravityX | scaling.presentGravityY) !== 0 &&
    missingFeature(call, 'any scaling or gravity', FEATURE),
});

const modeRules = structRules(VkSwapchainPresentModesCreateInfoEXT, {
  'None-07762': ({ pPresentModes }, { surface }) =>
    eachOf('pPresentModes', pPresentModes, (mode, name) =>
      unofferedMode(name, mode, surface?.presentModes),
    ),

  'pPresentModes-07763'({ pPresentModes }, { surface = {}, head }) {
    const details = detailsForMode(surface, head(VkSwapchainCreateInfoKHR)?.presentMode);
    const compatible = details?.compatibleModes;
    if (!compatible) return false;
    return eachOf(
      'pPresentModes',
      pPresentModes,
      (mode, name) =>
        !compatible.includes(mode) &&
        !unofferedMode(name, mode, surface.presentModes) &&
        `${name} is ${modeName(mode)}, but the modes compatible with ${modeName(details.presentMode)} are ${modeList(compatible)}`,
    );
  },

  'presentMode-07764'({ pPresentModes }, { head }) {
    const info = head(VkSwapchainCreateInfoKHR);
    if (!info || pPresentModes.includes(info.presentMode)) return false;
    const message = `pPresentModes has ${modeList(pPresentModes)}, but must have the swapchain's presentMode, ${modeName(info.presentMode)}`;
    return { path: 'pPresentModes', message };
  },
});

const creationRules = structRules(VkSwapchainCreateInfoKHR, {
  'swapchainMaintenance1-10155': structNeedsFeature(VkSwapchainPresentModesCreateInfoEXT, FEATURE),
  'swapchainMaintenance1-10157': flagNeedsFeature(
    VK_SWAPCHAIN_CREATE_DEFERRED_MEMORY_ALLOCATION_BIT_EXT,
    FEATURE,
  ),

  'pNext-07782'(info, { surface = {} }) {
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

  'pSwapchains-09199'({ pSwapchains }, { call }) {
    const declares = pSwapchains.map((swapchain) => {
      const info = call?.objects.get('VkSwapchainKHR', swapchain)?.createInfo;
      return info && declaredModes(info) !== undefined;
    });
    const [withModes, without] = [declares.indexOf(true), declares.indexOf(false)];
    return (
      withModes >= 0 &&
      without >= 0 &&
      `pSwapchains[${withModes}] was created with a ${VkSwapchainPresentModesCreateInfoEXT.name}, but pSwapchains[${without}] was not. All or none must be`
    );
  },
});

export default combine(creationRules, scalingRules, modeRules, presentRules);
