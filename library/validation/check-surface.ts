import { assertProfile, type SurfaceProfile } from '../profile/surface-profile.js';
import { issueAbout, type Issue } from './issue.js';
import { findingsOf } from './rule.js';
import { writtenRules } from './written-rules.js';

/**
 * Where a surface breaks what the specification guarantees (errors) or what its window system
 * promises (warnings). What the profile leaves out is not checked.
 */
export function checkSurface(profile: SurfaceProfile): Issue[] {
  assertProfile('checkSurface: its argument', profile);
  return writtenRules.facts.flatMap((rule) =>
    findingsOf(rule.check({ surface: profile })).map((finding) =>
      issueAbout(rule.entity, {
        id: rule.id,
        severity: finding.severity ?? rule.severity ?? 'error',
        path: `SurfaceProfile.${finding.path ?? rule.path}`,
        message: finding.message,
      }),
    ),
  );
}
