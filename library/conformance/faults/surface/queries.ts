import {
  VK_COLOR_SPACE_SRGB_NONLINEAR_KHR as colorSpace,
  VK_FORMAT_B8G8R8A8_SRGB as SRGB,
  VK_FORMAT_B8G8R8A8_UNORM as UNORM,
  VK_FORMAT_UNDEFINED,
  VK_PRESENT_MODE_FIFO_KHR as FIFO,
  VK_PRESENT_MODE_MAILBOX_KHR as MAILBOX,
  type VkFormat,
  type VkPresentModeKHR,
} from '../../../../generated/index.js';
import { faultsOf, type FaultProgram } from '../fault.js';
import { onNullSurface, onUnsupportedSurface, type Query } from './programs.js';

const queryFormats: Query = ({ vki, gpu }, surface) =>
  vki.vkGetPhysicalDeviceSurfaceFormatsKHR(gpu, surface);

const queryModes: Query = ({ vki, gpu }, surface) =>
  vki.vkGetPhysicalDeviceSurfacePresentModesKHR(gpu, surface);

function offeringFormats(wrong: VkFormat[]): FaultProgram {
  return ({ open, pick }) => {
    const formats = pick([SRGB, UNORM], wrong).map((format) => ({ format, colorSpace }));
    const program = open({ surface: { formats } });
    queryFormats(program, program.surface);
  };
}

function offeringModes(platform: string, wrong: VkPresentModeKHR[]): FaultProgram {
  return ({ open, pick }) => {
    const program = open({ surface: { platform, presentModes: pick([MAILBOX, FIFO], wrong) } });
    queryModes(program, program.surface);
  };
}

export default [
  ...faultsOf('VUID', {
    'vkGetPhysicalDeviceSurfaceSupportKHR-queueFamilyIndex-01269'({ open, pick }) {
      const { vki, gpu, surface } = open({ surface: { queueFamilySupport: [true, false] } });
      vki.vkGetPhysicalDeviceSurfaceSupportKHR(gpu, pick(1, 2), surface);
    },
    'vkGetPhysicalDeviceSurfaceCapabilitiesKHR-surface-06211': onUnsupportedSurface(
      ({ vki, gpu }, surface) => vki.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(gpu, surface),
    ),
    'vkGetPhysicalDeviceSurfaceFormatsKHR-surface-06524': onNullSurface(queryFormats),
    'vkGetPhysicalDeviceSurfaceFormatsKHR-surface-06525': onUnsupportedSurface(queryFormats),
    'vkGetPhysicalDeviceSurfacePresentModesKHR-surface-06524': onNullSurface(queryModes),
    'vkGetPhysicalDeviceSurfacePresentModesKHR-surface-06525': onUnsupportedSurface(queryModes),
    'vkDestroySurfaceKHR-surface-01266'({ open, pick }) {
      const program = open();
      program.swapchain({ surface: pick(program.anotherSurface(), program.surface) });
      program.vki.vkDestroySurfaceKHR(program.instance, program.surface);
    },
  }),
  ...faultsOf('GUARANTEE', {
    'vkGetPhysicalDeviceSurfaceFormatsKHR-pSurfaceFormatCount': offeringFormats([]),
    'vkGetPhysicalDeviceSurfaceFormatsKHR-pSurfaceFormats': offeringFormats([SRGB, UNORM, SRGB]),
    'VkSurfaceFormatKHR-format': offeringFormats([SRGB, VK_FORMAT_UNDEFINED]),
    'vkGetPhysicalDeviceSurfacePresentModesKHR-pPresentModes': offeringModes('VK_KHR_display', [
      MAILBOX,
    ]),
  }),
  ...faultsOf('PLATFORM', {
    'VK_KHR_wayland_surface-presentModes': offeringModes('VK_KHR_wayland_surface', [FIFO]),
    'VK_KHR_android_surface-queueFamilySupport'({ open, pick }) {
      const queueFamilySupport = [true, pick(true, false)];
      const program = open({ surface: { platform: 'VK_KHR_android_surface', queueFamilySupport } });
      program.vki.vkGetPhysicalDeviceSurfaceSupportKHR(program.gpu, 1, program.surface);
    },
  }),
];
