import * as extensions from './extensions/index.js';
import type { Fault } from './fault.js';

/** A fault for each implicit rule of surface support, counters and scaling. */
export const pageFaults = Object.values<readonly Fault[]>(extensions).flat();
