export { referenceDevice } from './device/index.js';
export type { ReferenceDevice, ReferenceOptions, SurfaceSource } from './device/index.js';
export { profiles, type ProfileName } from './device/profiles.js';
export type { ReferenceWindow, ShownFrame } from './device/presentation/window.js';
export { runConformance } from './conformance/index.js';
export type {
  ConformanceCheck,
  ConformanceOptions,
  ConformanceReport,
} from './conformance/index.js';
export type { ConformanceTarget } from './conformance/check.js';
export type { DeviceProfile } from './profile/device/device-profile.js';
export { queryDevice } from './profile/device/query-device.js';
