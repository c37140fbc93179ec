import { issueAbout } from '../../generated/validation/issue.js';
import type { Issue } from '../../runtime/validation/issue.js';
import { assertProfile, type SurfaceProfile } from '../profile.js';
import { surfaceRules } from './index.js';

/**
 * Where a surface breaks what the specification guarantees (errors) or what its window system
 * promises (warnings). What the profile leaves out is not checked.
 */
export function checkSurface(profile: SurfaceProfile): Issue[] {
  assertProfile('checkSurface: its argument', profile);
  return surfaceRules.profile.flatMap((rule) =>
    [rule.check(profile) || []].flat().map((item) => {
      const finding = typeof item === 'string' ? { message: item } : item;
      return issueAbout(rule.entity, {
        id: rule.id,
        severity: finding.severity ?? rule.severity ?? 'error',
        path: `SurfaceProfile.${finding.path ?? rule.path}`,
        message: finding.message,
      });
    }),
  );
}
