export { referenceDevice } from './device.js';
export type { ReferenceDevice, ReferenceOptions, SurfaceSource } from './device.js';
export { profiles, type ProfileName } from './profiles.js';
export type { ReferenceWindow, ShownFrame } from './window.js';
