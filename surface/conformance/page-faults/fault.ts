import { withValidation, type Issue } from '../../../generated/validate.js';
import type { SurfaceProfile } from '../../profile.js';
import { faultyDevice, type ReferenceDevice } from '../../reference/device.js';
import { profiles } from '../../reference/profiles.js';
import { openRig, type Rig } from '../rig.js';

/** Something done wrong on purpose, which must break this rule and no other. */
export interface Fault {
  readonly rule: string;
  run(): readonly Issue[];
}

/** The issues that the layer finds in some calls. The device may well refuse the last of them. */
export function issuesOf(
  calls: (rig: Rig, device: ReferenceDevice) => unknown,
  surface: SurfaceProfile = profiles.headless,
): Issue[] {
  const issues: Issue[] = [];
  const device = faultyDevice({ surface });
  const driver = withValidation(device.driver, { onIssue: (issue) => issues.push(issue) });
  try {
    calls(openRig(driver, device), device);
  } catch (error) {
    if (issues.length === 0) throw error;
  }
  return issues;
}
