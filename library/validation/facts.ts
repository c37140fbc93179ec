import type { DeviceProfile } from '../profile/device/device-profile.js';
import { assertDeviceProfile } from '../profile/device/facts.js';
import { assertProfile, type SurfaceProfile } from '../profile/surface-profile.js';

/** What `validate` cannot see in the value itself. A rule whose facts are missing does not fire. */
export interface ValidationFacts {
  /** The surface that a swapchain is for, or that capabilities came from. */
  readonly surface?: SurfaceProfile;
  /** The physical device: its limits, its formats, and the features and extensions that it offers. */
  readonly device?: DeviceProfile;
}

/** A rule whose facts are missing does not fire, so misplaced facts would look like an all-clear. */
export function assertFacts({ surface = {}, device, ...unknown }: ValidationFacts): void {
  const [stray] = Object.keys(unknown);
  if (stray !== undefined) {
    throw new TypeError(
      `validate takes its facts as { surface: profile, device: profile }, with no ${stray}`,
    );
  }
  assertProfile('validate: surface', surface);
  if (device !== undefined) assertDeviceProfile('validate: device', device);
}
