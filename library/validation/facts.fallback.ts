import type { DeviceProfile } from '../profile/device/device-profile.js';
import { assertDeviceProfile } from '../profile/device/facts.js';

/** This package has no rule on surfaces. */
export type ValidationFacts = Readonly<Record<string, unknown>> & {
  readonly device?: DeviceProfile;
};

export function assertFacts({ device }: ValidationFacts): void {
  if (device !== undefined) assertDeviceProfile('validate: device', device);
}
