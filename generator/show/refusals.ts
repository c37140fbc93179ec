import type { Enforcement } from '../enforcement.js';

/** Why a numbered rule is not among the compiled ones. Only its sentence can tell. */
export function whyNotCompiled({ compile }: Enforcement, id: string): string | undefined {
  if (!compile) return undefined;
  const { rules, refusals } = compile((other) => other === id);
  if (rules.length > 0) return 'the pin lacks it, but it compiles now: run vkts update pinned';
  const refusal = refusals.get(id);
  switch (refusal?.kind) {
    case undefined:
      return undefined;
    case 'unread':
      return refusal.phrase
        ? `the grammar cannot read on from "${refusal.phrase}"`
        : 'the grammar reaches its end, but finds no meaning that fits the registry';
    case 'ambiguous':
      return `it can be read in ${refusal.readings.length} ways`;
    case 'vacuous':
      return 'it always holds for this struct or command';
    case 'shader':
      return 'it is about no struct or command, but a shader';
    case 'withheld':
      return `it is withheld. ${refusal.reason}`;
  }
}
