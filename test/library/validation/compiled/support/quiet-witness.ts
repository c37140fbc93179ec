import type { KhronosStage } from './khronos-stage.js';
import { callRoutes } from './routes.js';
import { compiledRules, findWitness, type Rule, type Witness } from './witness.js';

const ROUTES = 2;

const rules = new Map(compiledRules().map((rule) => [rule.id, rule]));

/**
 * A witness in whose near value vkts finds no issue at all, as Khronos's layer often stops at the
 * first that it meets. The search is never random, so the sample is the same on every run.
 */
export function quietWitness(stage: KhronosStage, rule: Rule): Witness | undefined {
  const routes = callRoutes(rule.entity, rule.predicate).filter((route) => stage.offers(route));
  for (const route of routes.slice(0, ROUTES)) {
    const keeping: Rule[] = [];
    const trial = { rule, route, keeping, hardware: stage.hardware, judge: stage.judge };
    for (;;) {
      const witness = findWitness(trial, 0);
      if (typeof witness === 'string') break;
      if (witness.nearIssues.length === 0) return witness;
      const broken = new Set(witness.nearIssues.flatMap(({ id }) => rules.get(id) ?? []));
      const fresh = [...broken].filter((other) => !keeping.includes(other));
      if (fresh.length === 0) break;
      keeping.push(...fresh);
    }
  }
  return undefined;
}
