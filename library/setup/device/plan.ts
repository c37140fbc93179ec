import type { FeatureStruct } from '../../../generated/setup-tables.js';

/** What a device is to be created with. A step makes a new plan, so a failed one leaves no trace. */
export interface Plan {
  readonly extensions: ReadonlySet<string>;
  /** Each with the struct that enables it, or none if the device has it without being asked. */
  readonly features: ReadonlyMap<string, FeatureStruct | undefined>;
}

/** Why a step failed, as the end of "it needs …". */
export class Lack {
  /** What would have done. If there are none, the device just does not have what was asked for. */
  readonly anyOf: readonly string[];

  constructor(...anyOf: string[]) {
    this.anyOf = [...new Set(anyOf)];
  }
}

export const EMPTY_PLAN: Plan = { extensions: new Set(), features: new Map() };

/** Takes a step for each name, up to the first that fails. */
export function withAll(
  plan: Plan | Lack,
  names: readonly string[],
  step: (plan: Plan, name: string) => Plan | Lack,
): Plan | Lack {
  return names.reduce((next, name) => (next instanceof Lack ? next : step(next, name)), plan);
}

/** The first of the plans that enable the fewest extensions, or else all that was lacking. */
export function leanestOf(outcomes: readonly (Plan | Lack)[]): Plan | Lack {
  const [plan] = outcomes
    .flatMap((outcome) => (outcome instanceof Lack ? [] : outcome))
    .sort((a, b) => a.extensions.size - b.extensions.size);
  return plan ?? new Lack(...outcomes.flatMap((lack) => (lack instanceof Lack ? lack.anyOf : [])));
}
