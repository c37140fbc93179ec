import { ruleTables, warningRules } from '../../../generated/rules/index.js';
import type { Predicate } from '../../../runtime/rules/predicate.js';
import type { MetStruct } from '../engine/inspection.js';
import type { Report } from '../engine/report.js';
import type { Rule } from '../rule.js';
import { Explanation } from './explanation.js';
import { testOf, type Test } from './predicates.js';
import type { Subject } from './subject.js';
import { TriggerIndex } from './triggers.js';
import type { World } from './world.js';

export interface CompiledRule extends Rule {
  readonly predicate: Predicate;
}

interface CompiledTest {
  readonly rule: CompiledRule;
  /** Issues come in the order of the rules. */
  readonly order: number;
  test: Test | undefined;
}

/** The rules that were compiled from the specification. Each becomes closures on first use. */
export class CompiledRules {
  readonly #writtenIds: (entity: string) => readonly string[];
  readonly #tests = new Map<string, TriggerIndex<CompiledTest>>();
  #warnings: ReadonlySet<string> | undefined;

  /** A hand-written rule takes the place of the compiled one that has its id. */
  constructor(writtenIds: (entity: string) => readonly string[]) {
    this.#writtenIds = writtenIds;
  }

  list(): CompiledRule[] {
    return ruleTables.flatMap(Object.keys).flatMap((entity) => this.rulesOf(entity));
  }

  rulesOf(entity: string): CompiledRule[] {
    const table = tableOf(entity)?.();
    if (!table) return [];
    const written = this.#writtenIds(entity);
    const warnings = (this.#warnings ??= new Set(warningRules));
    const rules: CompiledRule[] = [];
    for (const end in table) {
      const id = `VUID-${entity}-${end}`;
      const severity = warnings.has(id) ? 'warning' : 'error';
      if (!written.includes(id))
        rules.push({ id, entity, predicate: table[end] as Predicate, severity });
    }
    return rules;
  }

  /** Holds each input that is in use, and could be read whole, to its rules. */
  check(report: Report, structs: readonly MetStruct[], world: World): void {
    for (const struct of structs) {
      const whole = struct.isChained && struct.outer ? struct.outer : struct;
      if (struct.strictness === 'all' && whole.isComplete) this.#checkStruct(report, struct, world);
    }
  }

  #testsOf(entity: string): TriggerIndex<CompiledTest> {
    let tests = this.#tests.get(entity);
    if (!tests) {
      const all = this.rulesOf(entity).map((rule, order): CompiledTest => ({
        rule,
        order,
        test: undefined,
      }));
      this.#tests.set(entity, (tests = new TriggerIndex(all, ({ rule }) => rule.predicate)));
    }
    return tests;
  }

  #checkStruct(report: Report, struct: MetStruct, world: World): void {
    const subject = { struct, world, indices: {} };
    const broken: CompiledTest[] = [];
    this.#testsOf(struct.entity.name).forEach(subject, (test) => {
      if (isBrokenBy(test, subject)) broken.push(test);
    });
    if (broken.length === 0) return;
    for (const test of broken.sort((a, b) => a.order - b.order)) {
      // It runs again, as the world then tells whether the answer rests on a guess.
      if (!report.isSpent && isBrokenBy(test, subject)) explain(report, test.rule, subject);
    }
  }
}

function isBrokenBy(compiled: CompiledTest, subject: Subject): boolean {
  subject.world.reset();
  return (compiled.test ??= testOf(compiled.rule.predicate))(subject) === false;
}

function tableOf(entity: string) {
  return ruleTables.find((tables) => Object.hasOwn(tables, entity))?.[entity];
}

function explain(report: Report, rule: CompiledRule, subject: Subject): void {
  const { struct, world } = subject;
  const severity = world.isGuess ? 'warning' : rule.severity;
  for (const { path, message } of new Explanation(subject).findings(rule.predicate)) {
    const whole = path ? `${struct.path}.${path}` : struct.path;
    report.report(rule.entity, { id: rule.id, severity, path: whole, message });
  }
}
