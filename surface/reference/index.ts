export { referenceDevice } from './device.js';
export type { ReferenceDevice, ReferenceOptions, SurfaceSource } from './device.js';
export { profiles, type ProfileName } from './profiles.js';
export type { ReferenceWindow, ShownFrame } from './window.js';
export { runConformance } from '../conformance/index.js';
export type {
  ConformanceCheck,
  ConformanceOptions,
  ConformanceReport,
} from '../conformance/index.js';
export type { ConformanceTarget } from '../conformance/check.js';
