import { assertProfile, type SurfaceProfile } from '../profile/surface-profile.js';

/** What `validate` cannot see in the value itself. A rule whose facts are missing does not fire. */
export interface ValidationFacts {
  /** The surface that a swapchain is for, or that capabilities came from. */
  readonly surface?: SurfaceProfile;
}

/** A rule whose facts are missing does not fire, so misplaced facts would look like an all-clear. */
export function assertFacts({ surface = {}, ...unknown }: ValidationFacts): void {
  const [stray] = Object.keys(unknown);
  if (stray !== undefined) {
    throw new TypeError(`validate takes its facts as { surface: profile }, with no ${stray}`);
  }
  assertProfile('validate: surface', surface);
}
