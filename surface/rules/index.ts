import * as extensions from './extensions/index.js';
import { combine, type Rules } from './rule.js';

export type { ValidationFacts } from './rule.js';

/** What the specification says of surfaces and swapchains only in prose. */
export const surfaceRules = combine(...Object.values<Rules>(extensions));
