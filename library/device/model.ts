import type { DeviceModule } from './module.js';
import type { CompleteProfile } from './presentation/complete-profile.js';

/** What one reference device is. It never changes. */
export interface Model {
  readonly profile: CompleteProfile;
  /** Those that this package and this profile have. */
  readonly modules: readonly DeviceModule[];
  readonly deviceNoDynamicHostAllocations: boolean;
  /** Any extension or feature may be enabled, so that a faulty call can get to its rule. */
  readonly enablesAnything: boolean;
}
