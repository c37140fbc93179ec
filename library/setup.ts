export { chooseDevice } from './setup/device/index.js';
export type { ChosenDevice, DeviceChoice } from './setup/device/choice.js';
export type { DeviceRequirements, QueueRole } from './setup/device/requirements.js';
export type { FeatureName } from './common/names.js';
export { createPortableInstance } from './setup/instance.js';
export { findMemoryType } from './setup/memory-type.js';
