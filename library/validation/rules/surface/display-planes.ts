import type { InstanceCommands } from '../../../../generated/commands.js';
import {
  VkDisplayPlaneAlphaFlagBitsKHR,
  VkDisplaySurfaceCreateInfoKHR,
  VkSurfaceTransformFlagBitsKHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { extentText, nameOf, namesOf } from '../../../common/wording.js';
import { structRules, type StructCheck, type Verdict } from '../../rule.js';
import { askAboutMode } from './display-modes.js';

export const requires: Requires = ['VK_KHR_display', 'vkGetPhysicalDeviceProperties'];

type Info = VkDisplaySurfaceCreateInfoKHR;

function asking(
  check: (info: Info, vki: InstanceCommands, gpu: bigint, display: bigint) => Verdict,
): StructCheck<Info> {
  return (info, { call }) =>
    askAboutMode(call, info.displayMode, (vki, gpu, display) => check(info, vki, gpu, display));
}

/** A display that was acquired from a window system need not be listed. */
function propertiesOf(vki: InstanceCommands, gpu: bigint, display: bigint) {
  return vki.vkGetPhysicalDeviceDisplayPropertiesKHR(gpu).find((one) => one.display === display);
}

function beyondPlanes(member: string, index: number, count: number): string | false {
  return (
    index >= count &&
    `${member} is ${index}, but must be less than ${count}, the number of display planes`
  );
}

export default structRules(VkDisplaySurfaceCreateInfoKHR, {
  'planeIndex-01252': asking(({ planeIndex }, vki, gpu) => {
    const planes = vki.vkGetPhysicalDeviceDisplayPlanePropertiesKHR(gpu);
    return beyondPlanes('planeIndex', planeIndex, planes.length);
  }),

  'planeReorderPossible-01253': asking(({ planeIndex, planeStackIndex }, vki, gpu, display) => {
    const properties = propertiesOf(vki, gpu, display);
    if (!properties) return undefined;
    const planes = vki.vkGetPhysicalDeviceDisplayPlanePropertiesKHR(gpu);
    const current = planes[planeIndex]?.currentStackIndex ?? planeStackIndex;
    const message = properties.planeReorderPossible
      ? beyondPlanes('planeStackIndex', planeStackIndex, planes.length)
      : planeStackIndex !== current &&
        `planeStackIndex is ${planeStackIndex}, but must be the plane's currentStackIndex, ${current}, as the display cannot reorder its planes`;
    return message && { path: 'planeStackIndex', message };
  }),

  'alphaMode-01255': asking(({ displayMode, planeIndex, alphaMode }, vki, gpu) => {
    if (planeIndex >= vki.vkGetPhysicalDeviceDisplayPlanePropertiesKHR(gpu).length) return false;
    const { supportedAlpha } = vki.vkGetDisplayPlaneCapabilitiesKHR(gpu, displayMode, planeIndex);
    const bits = VkDisplayPlaneAlphaFlagBitsKHR;
    return (
      supportedAlpha !== 0 &&
      (alphaMode & supportedAlpha) === 0 &&
      `alphaMode is ${nameOf(bits, alphaMode)}, but the plane supports ${namesOf(bits, supportedAlpha)}`
    );
  }),

  'transform-06740': asking(({ transform }, vki, gpu, display) => {
    // A display that supports none is the driver's mistake.
    const supported = propertiesOf(vki, gpu, display)?.supportedTransforms ?? 0;
    const bits = VkSurfaceTransformFlagBitsKHR;
    return (
      supported !== 0 &&
      (transform & supported) === 0 &&
      `transform is ${nameOf(bits, transform)}, but the display supports ${namesOf(bits, supported)}`
    );
  }),

  'width-01256': asking(({ imageExtent }, vki, gpu) => {
    const limit = vki.vkGetPhysicalDeviceProperties(gpu).limits.maxImageDimension2D;
    const message = `imageExtent is ${extentText(imageExtent)}, but no side may exceed maxImageDimension2D, which is ${limit}`;
    const isTooLarge = Math.max(imageExtent.width, imageExtent.height) > limit;
    return isTooLarge && { path: 'imageExtent', message };
  }),
});
