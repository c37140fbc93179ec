import type { InspectedEntity, Inspection } from './inspection.js';
import type { CommandRule, LayerCall, RuleSet, StructRule, Verdict } from './rules.js';

type AnyRule = Pick<CommandRule, 'id' | 'severity'>;

/** The hand-written rules, by what they apply to. */
export class RuleBook<Facts extends object> {
  readonly #rules: RuleSet<Facts>;
  readonly #byStruct: ReadonlyMap<string, StructRule<Facts>[]>;

  constructor(rules: RuleSet<Facts>) {
    this.#rules = rules;
    const byStruct = new Map<string, StructRule<Facts>[]>();
    for (const rule of rules.structs) {
      byStruct.set(rule.struct.name, [...(byStruct.get(rule.struct.name) ?? []), rule]);
    }
    this.#byStruct = byStruct;
  }

  list(): { id: string; entity: string }[] {
    return [
      ...this.#rules.structs.map(({ id, struct }) => ({ id, entity: struct.name })),
      ...this.#rules.commands.map((rule) => ({ id: rule.id, entity: entityOfRule(rule) })),
    ];
  }

  forCommand(name: string): Pick<RuleSet<Facts>, 'commands' | 'observers'> {
    const applies = ({ commands }: Pick<CommandRule, 'commands'>) => commands.includes(name);
    const { commands, observers } = this.#rules;
    return { commands: commands.filter(applies), observers: observers.filter(applies) };
  }

  /** Runs the rules on each struct of a finished walk that is in use and could be read whole. */
  checkStructs(walk: Inspection, facts: Facts, call?: LayerCall): void {
    const known = new Map<InspectedEntity, Facts>();
    const factsAt = (struct: InspectedEntity | undefined): Facts => {
      if (!struct || !call) return facts;
      const sources = this.#rules.factSources.filter((s) => s.struct.name === struct.entity.name);
      const found =
        known.get(struct) ??
        (struct.isComplete ? sources : []).reduce(
          (all, source) => ({ ...all, ...source.facts(struct.values, call) }),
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
      const codec = isChained ? walk.catalog.codec(whole.entity.name) : undefined;
      const place = { head: codec && { struct: codec, value: whole.values }, call };
      for (const rule of rules) {
        reportVerdict(walk, rule, entity.name, struct, rule.check(values, factsAt(struct), place));
      }
    }
  }
}

export function entityOfRule({ entity, commands }: CommandRule<unknown, unknown>): string {
  return entity ?? commands[0] ?? '';
}

/** `subject` is the struct or call that the rule looked at. */
export function reportVerdict(
  walk: Inspection,
  rule: AnyRule,
  entity: string,
  subject: Pick<InspectedEntity, 'entity' | 'path'>,
  verdict: Verdict,
): void {
  if (!verdict) return;
  const named = rule.id.split('-')[2] ?? '';
  for (const item of [verdict].flat()) {
    const finding = typeof item === 'string' ? { message: item } : item;
    const step = finding.path ?? (subject.entity.fields.has(named) ? named : '');
    walk.report(entity, {
      id: rule.id,
      severity: finding.severity ?? rule.severity,
      path: step ? `${subject.path}.${step}` : subject.path,
      message: finding.message,
    });
  }
}
