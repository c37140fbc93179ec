import type { Members } from './stored-form.js';
import type { Support } from './structs.js';

/** `VkFormatFeatureFlags2`. `isWide` says that bits above 30 are known. */
export interface FormatFeatures {
  readonly linear: bigint;
  readonly optimal: bigint;
  readonly buffer: bigint;
  readonly isWide: boolean;
}

/** What a driver or a profile itself says, decoded. `undefined` means that it does not say. */
export interface DeviceSource extends Support {
  /** A struct of features or properties, or `VkPhysicalDeviceMemoryProperties`, by canonical name. */
  struct(name: string): Members | undefined;
  format(format: number): FormatFeatures | undefined;
  /** The `VkQueueFamilyProperties` of each. */
  queueFamilies(): readonly Members[] | undefined;
}
