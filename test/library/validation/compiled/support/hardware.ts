import type { Place } from './places.js';

/** The physical device of a search: one that it may make up, or a real one. */
export interface Hardware {
  /** The answers that it can give on a `feature`, `offered`, `extension` or `version`, usual first. */
  support(kind: string, name: string): [boolean, ...boolean[]];
  /** A struct of properties, if it has that. */
  properties(struct: string): Place[];
  /** Where the answer to a fact lies, if it is the device that gives it. */
  fact(name: string, operand: any): Place | undefined;
  /** It is a fact that no search may change. */
  isFixed(place: Place): boolean;
}
