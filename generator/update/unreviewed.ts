import { countText, numberText } from '../notation.js';
import { UNREVIEWED, type EnforcedRule } from '../rules/numbered/fit.js';

const MAX_LINES = 20;

/** One warning for the compiled rules that the review does not cover, with a line a sentence. */
export function unreviewedWarnings(
  compiled: readonly EnforcedRule[],
  written: readonly string[],
): string[] {
  const rules = compiled.filter(({ id, doubt }) => doubt === UNREVIEWED && !written.includes(id));
  if (rules.length === 0) return [];
  const alike = new Map<string, string[]>();
  for (const { id, fingerprint } of rules) {
    if (!alike.get(fingerprint)?.push(id)) alike.set(fingerprint, [id]);
  }
  const groups = [...alike.values()];
  const rest = groups.slice(MAX_LINES).flat().length;
  const lines = [
    `${countText(rules.length, 'numbered rule')} ${rules.length > 1 ? 'are' : 'is'} new or ` +
      'reworded since the review, so breaking one is a warning and not an error:',
    ...groups
      .slice(0, MAX_LINES)
      .map(([id = '', ...more]) => id + (more.length > 0 ? ` and ${more.length} like it` : '')),
    ...(rest > 0 ? [`and ${numberText(rest)} more: see vkts coverage --unreviewed`] : []),
  ];
  return [lines.join('\n  ')];
}
