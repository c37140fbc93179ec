import { RuleBook } from '../../../library/validation/engine/rule-book.js';
import type { RuleSet } from '../../../library/validation/rule.js';

/** Those on structs, on commands and on state. */
export function rulesIn(rules: Required<RuleSet>) {
  return new RuleBook(rules).list();
}

/** The ids of those faults whose rules are written by hand, and not derived from the registry. */
export function handWrittenIds(faults: readonly { rule: string }[]): Set<string> {
  return new Set(faults.map(({ rule }) => rule).filter((id) => !/^VUID-.*\D$/.test(id)));
}

/** The others need commands that the reference device lacks, and are broken in test/mistakes. */
export function presentingIds(rules: readonly { id: string }[]): Set<string> {
  const ids = rules.map(({ id }) => id);
  return new Set(ids.filter((id) => /^(?!VUID)|Surface|Swapchain|Present|AcquireNext/.test(id)));
}
