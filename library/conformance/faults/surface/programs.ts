import type { FaultProgram } from '../fault.js';
import type { TestProgram } from '../test-program.js';

/** Asks about one surface, which may be null. */
export type Query = (program: TestProgram, surface: bigint) => unknown;

export function onUnsupportedSurface(query: Query): FaultProgram {
  return ({ open, pick }) => {
    const program = open({ surface: { queueFamilySupport: [false, pick(true, false)] } });
    query(program, program.surface);
  };
}

export function onNullSurface(query: Query, instanceExtensions: string[] = []): FaultProgram {
  return ({ open, pick }) => {
    const program = open({ instanceExtensions });
    query(program, pick(program.surface, 0n));
  };
}
