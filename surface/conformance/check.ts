import type { VkSurfaceKHR } from '../../generated/index.js';
import type { SurfaceProfile } from '../profile.js';
import type { SurfaceSource } from '../reference/device.js';
import type { ReferenceWindow } from '../reference/window.js';
import type { Rig } from './rig.js';

/** A driver to check. It is only ever given valid calls. */
export interface ConformanceTarget extends SurfaceSource {
  /** The extension that makes its surfaces, for that platform's rules. */
  readonly platform?: string;
  /** Resizes the window behind a surface, and returns once that has happened. */
  resize?(width: number, height: number, surface: VkSurfaceKHR): void;
}

/** A target that is a reference device, of which more is known. */
export interface Subject extends ConformanceTarget {
  readonly loaded?: SurfaceProfile;
  window?(surface: VkSurfaceKHR): ReferenceWindow;
}

export interface Trial extends Rig {
  readonly subject: Subject;
  /** What the queries of `VK_KHR_surface` said when the trial began. */
  readonly profile: SurfaceProfile;
  /** Keeps a step for the end of the trial. The last one kept runs first. */
  readonly defer: (step: () => void) => void;
}

export const NOT_APPLICABLE = 'not applicable';

export interface Check {
  readonly name: string;
  /** It applies only if the instance has one of these extensions. */
  readonly needs?: readonly string[];
  /** Throws if the check fails. */
  run(trial: Trial): typeof NOT_APPLICABLE | void;
}

export function insist(holds: boolean, complaint: string): asserts holds {
  if (!holds) throw new Error(complaint);
}

/** Compares only what `expected` has, so that a partial value can be expected. */
export function insistOnMatch(found: unknown, expected: unknown, path: string): void {
  if (typeof expected !== 'object' || expected === null) {
    const isSame = expected === undefined || found === expected;
    return insist(isSame, `${path} is ${String(found)}, not ${String(expected as string)}`);
  }
  const members = (found ?? {}) as Readonly<Record<string, unknown>>;
  const isList = Array.isArray(expected);
  if (isList) insistOnMatch(members.length, expected.length, `the length of ${path}`);
  for (const [key, member] of Object.entries(expected)) {
    insistOnMatch(members[key], member, isList ? `${path}[${key}]` : `${path}.${key}`);
  }
}
