import {
  VK_API_VERSION_1_1,
  VK_ERROR_FORMAT_NOT_SUPPORTED,
  VK_HEADER_VERSION_COMPLETE,
  VK_IMAGE_TYPE_2D,
  VK_PHYSICAL_DEVICE_TYPE_CPU,
  VK_QUEUE_COMPUTE_BIT,
  VK_QUEUE_GRAPHICS_BIT,
  VK_QUEUE_TRANSFER_BIT,
  VK_SAMPLE_COUNT_1_BIT,
} from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import { IS_VULKAN_SC, scChain } from '../../common/vulkan-sc.js';
import { isSpecialExtent } from '../../profile/surface-profile.js';
import type { Model } from '../model.js';
import { deviceModule, type FeatureLink } from '../module.js';
import { listExtensions } from './instance.js';

export const requires: Requires = [
  'vkEnumerateDeviceExtensionProperties',
  'vkGetPhysicalDeviceProperties',
  'vkGetPhysicalDeviceProperties2',
  'vkGetPhysicalDeviceFeatures',
  'vkGetPhysicalDeviceFeatures2',
  'vkGetPhysicalDeviceQueueFamilyProperties',
  'vkGetPhysicalDeviceQueueFamilyProperties2',
  'vkGetPhysicalDeviceImageFormatProperties',
];

export const QUEUES_IN_A_FAMILY = 4;

export function offeredFeatures({ modules }: Model): FeatureLink[] {
  return modules.flatMap(({ features }) => features ?? []);
}

/** No image that the surface allows is too large for the device. */
function limitsOf({ profile: { capabilities } }: Model) {
  const { maxImageExtent: max, maxImageArrayLayers } = capabilities;
  return {
    maxImageDimension2D: Math.max(32768, ...(isSpecialExtent(max) ? [] : [max.width, max.height])),
    maxImageArrayLayers: Math.max(2048, maxImageArrayLayers),
  };
}

function propertiesOf(model: Model) {
  return {
    // Later versions require features that are not modelled. Vulkan SC has just the one.
    apiVersion: IS_VULKAN_SC ? VK_HEADER_VERSION_COMPLETE : VK_API_VERSION_1_1,
    deviceType: VK_PHYSICAL_DEVICE_TYPE_CPU,
    deviceName: 'vkts reference device',
    limits: limitsOf(model),
  };
}

function safetyCriticalProperties({ deviceNoDynamicHostAllocations }: Model) {
  return scChain('PHYSICAL_DEVICE_VULKAN_SC_1_0_PROPERTIES', { deviceNoDynamicHostAllocations });
}

/** The first family does everything, and the others all but graphics. There is always one. */
export function queueFamiliesOf({ profile }: Model) {
  return Array.from({ length: Math.max(profile.queueFamilySupport.length, 1) }, (_, index) => ({
    queueFlags: (index ? 0 : VK_QUEUE_GRAPHICS_BIT) | VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT,
    queueCount: QUEUES_IN_A_FAMILY,
    minImageTransferGranularity: { width: 1, height: 1, depth: 1 },
  }));
}

export const physicalDevices = deviceModule({
  extensions: ['VK_KHR_get_physical_device_properties2'],
  commands: {
    vkEnumerateDeviceExtensionProperties: ({ pLayerName }, call) =>
      listExtensions(call, 'device', pLayerName),
    vkGetPhysicalDeviceProperties: (_, { model }) => ({ pProperties: propertiesOf(model) }),
    vkGetPhysicalDeviceProperties2: (_, { model }) => ({
      pProperties: { properties: propertiesOf(model), pNext: safetyCriticalProperties(model) },
    }),
    vkGetPhysicalDeviceFeatures: () => ({ pFeatures: {} }),
    vkGetPhysicalDeviceFeatures2: (_, { model }) => ({
      pFeatures: { pNext: offeredFeatures(model) },
    }),
    vkGetPhysicalDeviceQueueFamilyProperties: (_, { model }) => ({
      pQueueFamilyProperties: queueFamiliesOf(model),
    }),
    vkGetPhysicalDeviceQueueFamilyProperties2: (_, { model }) => ({
      pQueueFamilyProperties: queueFamiliesOf(model).map((queueFamilyProperties) => ({
        queueFamilyProperties,
      })),
    }),

    /** The only images are those of swapchains. */
    vkGetPhysicalDeviceImageFormatProperties({ format, type }, call) {
      const isOffered = call.model.profile.formats.some((offered) => offered.format === format);
      if (!isOffered || type !== VK_IMAGE_TYPE_2D) call.fail(VK_ERROR_FORMAT_NOT_SUPPORTED);
      const { maxImageDimension2D: side, maxImageArrayLayers } = limitsOf(call.model);
      return {
        pImageFormatProperties: {
          maxExtent: { width: side, height: side, depth: 1 },
          maxMipLevels: 1,
          maxArrayLayers: maxImageArrayLayers,
          sampleCounts: VK_SAMPLE_COUNT_1_BIT,
          maxResourceSize: 2 ** 40,
        },
      };
    },
  },
});
