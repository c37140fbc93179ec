import type {
  ExtensionName,
  VkDeviceCreateInfoInit,
  VkPhysicalDevice,
  VkPhysicalDeviceFeaturesInit,
} from '../../../generated/index.js';
import type { FeatureName } from '../../common/names.js';
import type { QueueRole } from './requirements.js';

export interface ChosenDevice<Role extends QueueRole = 'graphics'> {
  ok: true;
  physicalDevice: VkPhysicalDevice;
  /** The version that the program may use: the lower of the device's and the instance's. */
  apiVersion: number;
  /** The family for each role, and for presenting to `surface`. Each has one queue, of index 0. */
  queueFamilies: Record<Role, number> & { present?: number };
  /** All that `createInfo` enables, which shows the optional ones that the device has. */
  features: ReadonlySet<FeatureName>;
  extensions: ReadonlySet<ExtensionName>;
  /** For `vkCreateDevice`. */
  createInfo: {
    pNext: NonNullable<VkDeviceCreateInfoInit['pNext']>;
    pQueueCreateInfos: { queueFamilyIndex: number; pQueuePriorities: number[] }[];
    ppEnabledExtensionNames: string[];
    pEnabledFeatures: VkPhysicalDeviceFeaturesInit;
  };
}

/** The message of a refusal says what each GPU lacks. */
export type DeviceChoice<Role extends QueueRole = 'graphics'> =
  ChosenDevice<Role> | { ok: false; message: string };
