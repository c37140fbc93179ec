import type { CatalogEntity } from '../engine/catalog.js';
import { implicitId, scopeAnchor } from '../engine/implicit-ids.js';
import { Report } from '../engine/report.js';
import { reportVerdict } from '../engine/rule-book.js';
import { isBroken, type StateCheck, type StateRules } from '../rule.js';
import type { CheckedCall } from './checked-call.js';
import type { Layer } from './layer-state.js';
import { Scope } from './scope.js';

interface Group {
  readonly rules: StateRules;
  readonly ends: readonly string[];
  readonly checks: readonly StateCheck<unknown>[];
}

/** Holds the calls of one command against what the program has done before them. */
export class StateChecks {
  readonly #entity: CatalogEntity;
  readonly #scope: Scope | undefined;
  readonly #groups: readonly Group[];
  readonly #layer: Layer;

  constructor(entity: CatalogEntity, states: readonly StateRules[], layer: Layer) {
    this.#entity = entity;
    this.#scope = entity.scope && new Scope(entity.scope);
    this.#layer = layer;
    this.#groups = states.map((rules) => ({
      rules,
      ends: Object.keys(rules.checks),
      checks: Object.values(rules.checks),
    }));
  }

  /** Makes a report only if it needs one, as nearly every call passes. */
  check(call: CheckedCall, report: Report | undefined): Report | undefined {
    if (this.#layer.hasLostTrack) return report;
    const entity = this.#entity;
    const { name } = entity;
    for (const [kind, message] of this.#scope?.breachesBy(call) ?? []) {
      report ??= new Report(this.#layer.ignored);
      report.report(name, { id: implicitId(name, scopeAnchor(kind)), path: name, message });
    }
    if (!call.isJudgeable) return report;

    for (const { rules, ends, checks } of this.#groups) {
      const subject = rules.subjectOf(call.args, call);
      if (subject === undefined || subject === false) continue;
      for (let index = 0; index < checks.length; index++) {
        const verdict = checks[index]?.(subject, call);
        if (!isBroken(verdict)) continue;
        const owner = rules.owner ?? name;
        const rule = { id: `VUID-${owner}-${ends[index]}`, entity: owner };
        report ??= new Report(this.#layer.ignored);
        reportVerdict(report, rule, { entity, path: name }, verdict);
      }
    }
    return report;
  }
}
