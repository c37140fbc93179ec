import { combine } from './rule.js';
import rules from './rules/list.generated.js';

/** The hand-written rules that this package has. */
export const writtenRules = combine(...rules);
