import type { AnyCodec, Init } from '../../../generated/index.js';
import { validate } from '../../validation/index.js';
import type { Issue } from '../../validation/issue.js';
import { TestProgram, type ProgramOptions } from './test-program.js';

export interface Fault {
  readonly rule: string;
  /** The issues of the broken run. It throws if the valid run, which comes first, has any. */
  run(): readonly Issue[];
}

/** One program is run twice, and differs between the runs only in what `pick` gives it. */
export interface FaultContext {
  readonly open: (setup?: ProgramOptions) => TestProgram;
  /** For a struct that names objects which the device cannot make. */
  readonly check: <C extends AnyCodec>(struct: C, value: Init<C>) => void;
  readonly pick: <T>(valid: T, broken: T) => T;
}

export type FaultProgram = (context: FaultContext) => unknown;

function issuesOf(program: FaultProgram, isBroken: boolean): Issue[] {
  const issues: Issue[] = [];
  try {
    program({
      open: (setup = {}) => new TestProgram(setup, (issue) => issues.push(issue)),
      check: (struct, value) => issues.push(...validate(struct, value)),
      pick: (valid, broken) => (isBroken ? broken : valid),
    });
  } catch (error) {
    // The device may refuse a call that the layer has found fault with.
    if (issues.length === 0) throw error;
  }
  return issues;
}

/** Programs by the end of the id of the rule that each breaks. */
export function faultsOf(
  prefix: string,
  programs: Readonly<Record<string, FaultProgram>>,
): Fault[] {
  return Object.entries(programs).map(([end, program]) => ({
    rule: `${prefix}-${end}`,
    run() {
      const [alarm] = issuesOf(program, false);
      if (alarm) throw new Error(`a valid program gives ${alarm.id}: ${alarm.message}`);
      return issuesOf(program, true);
    },
  }));
}
