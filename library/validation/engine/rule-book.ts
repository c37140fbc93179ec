import type { AnyCodec, Decoded } from '../../../generated/index.js';
import type { LayerCall } from '../call.js';
import { CompiledRules } from '../compiled/book.js';
import type { ValidationFacts } from '../facts.js';
import { findingsOf, type Rule, type RuleSet, type Verdict } from '../rule.js';
import type { InspectedEntity, Inspection } from './inspection.js';

type Rules = Required<RuleSet>;

/** The hand-written rules, by what they apply to, and the compiled ones. */
export class RuleBook {
  readonly compiled: CompiledRules;
  readonly #rules: Rules;
  readonly #byStruct = new Map<string, Rules['structs']>();

  constructor(rules: Rules) {
    this.#rules = rules;
    this.compiled = new CompiledRules(this.list());
    for (const rule of rules.structs) {
      const { name } = rule.struct;
      this.#byStruct.set(name, [...(this.#byStruct.get(name) ?? []), rule]);
    }
  }

  list(): Rule[] {
    return [...this.#rules.structs, ...this.#rules.commands];
  }

  forCommand(name: string): Pick<Rules, 'commands' | 'observers'> {
    const applies = ({ commands }: { commands: readonly string[] }) => commands.includes(name);
    const { commands, observers } = this.#rules;
    return { commands: commands.filter(applies), observers: observers.filter(applies) };
  }

  /** Runs the rules on each struct of a finished walk that is in use and could be read whole. */
  checkStructs(walk: Inspection, facts: ValidationFacts, call?: LayerCall, gpu = call?.gpu): void {
    const known = new Map<InspectedEntity, ValidationFacts>();
    const factsAt = (struct: InspectedEntity | undefined): ValidationFacts => {
      if (!struct || !call) return facts;
      const sources = this.#rules.factSources.filter((s) => s.struct.name === struct.entity.name);
      const found =
        known.get(struct) ??
        (struct.isComplete ? sources : []).reduce(
          (all, source) => ({ ...all, ...source.find(struct.values, call) }),
          factsAt(struct.outer),
        );
      known.set(struct, found);
      return found;
    };

    for (const struct of walk.finished) {
      const { entity, values, strictness, isChained, outer } = struct;
      const rules = this.#byStruct.get(entity.name);
      const whole = isChained && outer ? outer : struct;
      if (!rules || !whole.isComplete || !['all', 'returned'].includes(strictness)) continue;

      const head = <C extends AnyCodec>({ name }: C) =>
        isChained && whole.entity.name === name ? (whole.values as Decoded<C>) : undefined;
      const context = { ...factsAt(struct), call, gpu, head };
      for (const rule of rules) reportVerdict(walk, rule, struct, rule.check(values, context));
    }
  }
}

/** `subject` is the struct or call that the rule looked at. */
export function reportVerdict(
  walk: Inspection,
  rule: Rule,
  subject: Pick<InspectedEntity, 'entity' | 'path'>,
  verdict: Verdict,
): void {
  for (const finding of findingsOf(verdict)) {
    const named = rule.id.split('-')[2] ?? '';
    const step = finding.path ?? (subject.entity.fields.has(named) ? named : '');
    walk.report(rule.entity, {
      id: rule.id,
      severity: finding.severity ?? rule.severity,
      path: step ? `${subject.path}.${step}` : subject.path,
      message: finding.message,
    });
  }
}
