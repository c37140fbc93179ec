import { listRules } from '../../../generated/validate.js';
import * as extensions from './extensions/index.js';
import type { Fault } from './fault.js';

const enforced = new Set(listRules().map(({ id }) => id));

/** A way to break each hand-written rule, and the implicit ones of the main surface queries. */
export const faults: readonly Fault[] = Object.values<readonly Fault[]>(extensions)
  .flat()
  .filter(({ rule }) => enforced.has(rule));
