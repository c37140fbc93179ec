import { describe, expect, test } from 'vitest';
import { needsOf } from '../../../../runtime/rules/needs.js';
import { NEEDS } from '../../../../runtime/rules/vocabulary.js';
import { madeUpGpu } from './support/made-up-gpu.js';
import { judgeOnMock } from './support/mock-stage.js';
import { callRoutes, structRoutes } from './support/routes.js';
import { compiledRules, findWitness, type Rule } from './support/witness.js';

// A rule counts as enforced only if it can fire. None is excused: mend it, or withhold it.

const ROUTES = 3;
const ATTEMPTS = 8;

/** Why a rule has no witness, or what is wrong with its message. */
function faultsOf(rule: Rule): string[] {
  const { id, entity, predicate } = rule;
  const misses = new Set<string>();
  const trial = { rule, hardware: madeUpGpu, judge: judgeOnMock };
  // Only a call can have a feature enabled, so `validate` is the second choice.
  for (const routes of [callRoutes(entity, predicate), structRoutes(entity)]) {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      for (const route of routes.slice(0, ROUTES)) {
        const witness = findWitness({ ...trial, route }, attempt);
        if (typeof witness === 'string') {
          misses.add(witness);
          continue;
        }
        return witness.issues
          .filter((issue) => issue.id === id && /undefined|NaN|\[object/.test(issue.message))
          .map(({ message }) => `${id} says: ${message}`);
      }
    }
  }
  return [`${id}: ${[...misses].join('; ')}`];
}

describe('a compiled rule fires on one value, in sound words, and not on a near one', () => {
  const rules = compiledRules();

  test.each(NEEDS)('for each that needs the %s', (needs) => {
    const ofKind = rules.filter(({ predicate }) => needsOf(predicate) === needs);
    expect(ofKind.length).toBeGreaterThan(500);
    expect(ofKind.flatMap(faultsOf)).toEqual([]);
  });
});
