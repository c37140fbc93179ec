import { ruleTables, warningRules } from '../../../generated/rules/index.js';
import type { Predicate } from '../../../runtime/rules/predicate.js';
import type { InspectedEntity, Inspection } from '../engine/inspection.js';
import type { Rule } from '../rule.js';
import { Explanation } from './explanation.js';
import { testOf, type Test } from './predicates.js';
import type { World } from './world.js';

export interface CompiledRule extends Rule {
  readonly predicate: Predicate;
}

/** The rules that were compiled from the specification. Each becomes closures on first use. */
export class CompiledRules {
  readonly #written: ReadonlySet<string>;
  readonly #tests = new Map<string, readonly (readonly [CompiledRule, Test])[]>();
  #warnings: ReadonlySet<string> | undefined;

  /** A hand-written rule takes the place of the compiled one that has its id. */
  constructor(written: readonly Rule[]) {
    this.#written = new Set(written.map(({ id }) => id));
  }

  list(): CompiledRule[] {
    return ruleTables.flatMap(Object.keys).flatMap((entity) => this.rulesOf(entity));
  }

  rulesOf(entity: string): CompiledRule[] {
    const table = ruleTables.find((tables) => Object.hasOwn(tables, entity))?.[entity]?.() ?? {};
    const warnings = (this.#warnings ??= new Set(warningRules));
    return Object.entries(table)
      .map(([end, predicate]): CompiledRule => {
        const id = `VUID-${entity}-${end}`;
        return {
          id,
          entity,
          predicate: predicate as Predicate,
          severity: warnings.has(id) ? 'warning' : 'error',
        };
      })
      .filter(({ id }) => !this.#written.has(id));
  }

  /** Holds each input of a finished walk that is in use, and could be read whole, to its rules. */
  check(walk: Inspection, world: World): void {
    for (const struct of walk.finished) {
      const whole = struct.isChained && struct.outer ? struct.outer : struct;
      if (struct.strictness === 'all' && whole.isComplete) this.#checkStruct(walk, struct, world);
    }
  }

  #checkStruct(walk: Inspection, struct: InspectedEntity, world: World): void {
    const { name } = struct.entity;
    const tests =
      this.#tests.get(name) ??
      this.rulesOf(name).map((rule) => [rule, testOf(rule.predicate)] as const);
    this.#tests.set(name, tests);
    const subject = { struct, world, indices: {} };
    for (const [{ id, severity: usual, predicate }, test] of tests) {
      world.isGuess = false;
      if (test(subject) !== false || walk.isSpent) continue;
      const severity = world.isGuess ? 'warning' : usual;
      for (const { path, message } of new Explanation(subject).findings(predicate)) {
        walk.report(name, {
          id,
          severity,
          path: path ? `${struct.path}.${path}` : struct.path,
          message,
        });
      }
    }
  }
}
