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
