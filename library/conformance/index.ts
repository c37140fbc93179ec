import { referenceDevice } from '../device/index.js';
import { profiles as builtInProfiles } from '../device/profiles.js';
import { querySurface } from '../profile/query-surface.js';
import type { SurfaceProfile } from '../profile/surface-profile.js';
import { withValidation } from '../validation/index.js';
import { ValidationError, type Issue } from '../validation/issue.js';
import {
  assertThat,
  NOT_APPLICABLE,
  type Check,
  type CheckTarget,
  type ConformanceTarget,
} from './check.js';
import everyCheck from './checks/list.generated.js';
import { faults } from './faults/index.js';
import { closeTestContext, openTestContext } from './test-context.js';

/** With neither, a run covers the built-in profiles, and a fault for each rule. */
export interface ConformanceOptions {
  /** Each is loaded into a reference device. The key names it in the report. */
  readonly profiles?: Readonly<Record<string, SurfaceProfile>>;
  /** Other drivers, such as the system's. */
  readonly targets?: Readonly<Record<string, ConformanceTarget>>;
}

export interface ConformanceCheck {
  /** For a fault, the id of the rule that it must break. */
  readonly name: string;
  /** The profile or target, or `'faults'`. */
  readonly profile: string;
  readonly ok: boolean;
  /** Why it failed. */
  readonly detail?: string;
}

export interface ConformanceReport {
  readonly passed: number;
  readonly failed: number;
  /** Checks that do not apply to a surface are left out. */
  readonly checks: readonly ConformanceCheck[];
}

const CHECKS: readonly Check[] = everyCheck.flat();

/** Drives this package's codecs, commands and validators against surfaces. It never throws. */
export function runConformance({ profiles, targets }: ConformanceOptions = {}): ConformanceReport {
  const isFull = !profiles && !targets;
  const onProfiles = Object.entries(isFull ? builtInProfiles : (profiles ?? {})).flatMap(
    ([name, profile]) => runChecks(name, () => targetFor(profile)),
  );
  const onTargets = Object.entries(targets ?? {}).flatMap(([name, target]) =>
    runChecks(name, () => target),
  );
  const checks = [...onProfiles, ...onTargets, ...(isFull ? runFaults() : [])];
  const failed = checks.filter(({ ok }) => !ok).length;
  return { passed: checks.length - failed, failed, checks };
}

function targetFor(loaded: SurfaceProfile): CheckTarget {
  const device = referenceDevice({ surface: loaded });
  return {
    ...device,
    loaded,
    platform: loaded.platform,
    resize: (width, height, surface) => device.window(surface).resize(width, height),
  };
}

function outcome(
  name: string,
  profile: string,
  run: () => typeof NOT_APPLICABLE | void,
): ConformanceCheck[] {
  try {
    return run() === NOT_APPLICABLE ? [] : [{ name, profile, ok: true }];
  } catch (error) {
    return [
      { name, profile, ok: false, detail: error instanceof Error ? error.message : String(error) },
    ];
  }
}

function runChecks(profile: string, open: () => CheckTarget): ConformanceCheck[] {
  return CHECKS.flatMap((check) => outcome(check.name, profile, () => runCheck(check, open())));
}

/** What a surface reports is judged once, by its own check, and not again in every other. */
function stopOnMisuse(issue: Issue): void {
  const isAboutSurface = /^GUARANTEE-(?!\w+-result$)|-supportedSurfaceCounters-/.test(issue.id);
  if (issue.severity === 'error' && !isAboutSurface) throw new ValidationError([issue]);
}

/** Each check has an instance and a surface of its own, under the validation layer. */
function runCheck(check: Check, target: CheckTarget): typeof NOT_APPLICABLE | void {
  const context = openTestContext(withValidation(target.driver, { onIssue: stopOnMisuse }), target);
  const deferred = [() => closeTestContext(context)];
  try {
    const { vki, gpu, surface } = context;
    if (check.needs?.every((name) => !vki.enabledExtensions?.has(name))) return NOT_APPLICABLE;
    const profile = querySurface(vki, gpu, surface, { extensions: [] });
    assertThat(profile.capabilities !== undefined, 'no queue family can present to the surface');
    return check.run({ ...context, target, profile, defer: (step) => deferred.unshift(step) });
  } finally {
    for (const step of deferred) step();
  }
}

function runFaults(): ConformanceCheck[] {
  return faults.flatMap((fault) =>
    outcome(fault.rule, 'faults', () => {
      const fired = [...new Set(fault.run().map(({ id }) => id))];
      assertThat(fired.join() === fault.rule, `what fired was ${fired.join(', ') || 'nothing'}`);
    }),
  );
}
