import type { AnyCodec, Init } from '../../../generated/index.js';
import { validate, type Issue } from '../../../generated/validate.js';
import { Scene, type Setup } from './scene.js';

export interface Fault {
  readonly rule: string;
  /** The issues of the broken run. It throws if the sound run, which comes first, has any. */
  run(): readonly Issue[];
}

/** One program is run twice, and differs between the runs only in what `pick` gives it. */
export interface Trial {
  readonly open: (setup?: Setup) => Scene;
  /** For a struct that names objects which the device cannot make. */
  readonly check: <C extends AnyCodec>(struct: C, value: Init<C>) => void;
  readonly pick: <T>(sound: T, broken: T) => T;
}

export type Program = (trial: Trial) => unknown;

function issuesOf(program: Program, isBroken: boolean): Issue[] {
  const issues: Issue[] = [];
  try {
    program({
      open: (setup = {}) => new Scene(setup, (issue) => issues.push(issue)),
      check: (struct, value) => issues.push(...validate(struct, value)),
      pick: (sound, broken) => (isBroken ? broken : sound),
    });
  } catch (error) {
    // The device may refuse a call that the layer has found fault with.
    if (issues.length === 0) throw error;
  }
  return issues;
}

/** Programs by the end of the id of the rule that each breaks. */
export function faultsOf(prefix: string, programs: Readonly<Record<string, Program>>): Fault[] {
  return Object.entries(programs).map(([end, program]) => ({
    rule: `${prefix}-${end}`,
    run() {
      const [alarm] = issuesOf(program, false);
      if (alarm) throw new Error(`a sound program gives ${alarm.id}: ${alarm.message}`);
      return issuesOf(program, true);
    },
  }));
}
