import { schema } from '../../generated/schema/index.js';
import { combine } from './rule.js';
import rules from './rules/list.generated.js';

const all = combine(...rules);

/** The hand-written rules that this package has. One on state is sound only with every observer. */
export const writtenRules = schema.isPiecemeal ? { ...all, states: [] } : all;
