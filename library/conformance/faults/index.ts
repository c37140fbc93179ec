import { listRules } from '../../validation/index.js';
import type { Fault } from './fault.js';
import everyFault from './list.generated.js';

const enforced = new Set(listRules().map(({ id }) => id));

/** A way to break each hand-written rule, and the implicit ones of the main surface queries. */
export const faults: readonly Fault[] = everyFault.flat().filter(({ rule }) => enforced.has(rule));
