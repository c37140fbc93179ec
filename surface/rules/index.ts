import { assertProfile } from '../profile.js';
import * as extensions from './extensions/index.js';
import { combine, type Rules, type ValidationFacts } from './rule.js';

export type { ValidationFacts };

/** What the specification says of surfaces and swapchains only in prose. */
export const surfaceRules = combine(...Object.values<Rules>(extensions));

/** A rule whose facts are missing does not fire, so misplaced facts would look like an all-clear. */
export function assertFacts({ surface = {}, ...unknown }: ValidationFacts): void {
  const [stray] = Object.keys(unknown);
  if (stray !== undefined) {
    throw new TypeError(`validate takes its facts as { surface: profile }, with no ${stray}`);
  }
  assertProfile('validate: surface', surface);
}
