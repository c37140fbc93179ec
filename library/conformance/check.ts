import type { ExtensionName, VkSurfaceKHR } from '../../generated/index.js';
import type { OrAbsent } from '../common/names.js';
import type { SurfaceSource } from '../device/index.js';
import type { ReferenceWindow } from '../device/presentation/window.js';
import type { SurfaceProfile } from '../profile/surface-profile.js';
import type { TestContext } from './test-context.js';

/** A driver to check. It is only ever given valid calls. */
export interface ConformanceTarget extends SurfaceSource {
  /** The extension that makes its surfaces, for that platform's rules. */
  readonly platform?: string;
  /** Resizes the window behind a surface, and returns once that has happened. */
  resize?(width: number, height: number, surface: VkSurfaceKHR): void;
}

/** A target that is a reference device, of which more is known. */
export interface CheckTarget extends ConformanceTarget {
  readonly loaded?: SurfaceProfile;
  window?(surface: VkSurfaceKHR): ReferenceWindow;
}

export interface CheckContext extends TestContext {
  readonly target: CheckTarget;
  /** What the queries of `VK_KHR_surface` said when the check began. */
  readonly profile: SurfaceProfile;
  /** Keeps a step for the end of the check. The last one kept runs first. */
  readonly defer: (step: () => void) => void;
}

export const NOT_APPLICABLE = 'not applicable';

export interface Check {
  readonly name: string;
  /** It applies only if the instance has one of these extensions. */
  readonly needs?: readonly OrAbsent<ExtensionName>[];
  /** Throws if the check fails. */
  run(context: CheckContext): typeof NOT_APPLICABLE | void;
}

export function assertThat(holds: boolean, message: string): asserts holds {
  if (!holds) throw new Error(message);
}

/** Compares only what `expected` has, so that a partial value can be expected. */
export function assertMatches(found: unknown, expected: unknown, path: string): void {
  if (typeof expected !== 'object' || expected === null) {
    const isSame = expected === undefined || found === expected;
    return assertThat(isSame, `${path} is ${String(found)}, not ${String(expected as string)}`);
  }
  const members = (found ?? {}) as Readonly<Record<string, unknown>>;
  const isList = Array.isArray(expected);
  if (isList) assertMatches(members.length, expected.length, `the length of ${path}`);
  for (const [key, member] of Object.entries(expected)) {
    assertMatches(members[key], member, isList ? `${path}[${key}]` : `${path}.${key}`);
  }
}
