import type { AnyCodec, Decoded } from '../../../generated/index.js';
import { CompiledRules } from '../compiled/book.js';
import type { World } from '../compiled/world.js';
import type { ValidationFacts } from '../facts.js';
import { findingsOf, isBroken, type Rule, type RuleSet, type Verdict } from '../rule.js';
import type { MetStruct } from './inspection.js';
import type { Report } from './report.js';

type Rules = Required<RuleSet>;
export type RulesOfCommand = Pick<Rules, 'commands' | 'states' | 'expansions' | 'observers'>;

/** The hand-written rules, by what they apply to, and the compiled ones. */
export class RuleBook {
  readonly compiled: CompiledRules;
  readonly #rules: Rules;
  readonly #byStruct = new Map<string, Rules['structs'][number][]>();
  /** Of the rules that are not on state, by entity. */
  #ids: Map<string, string[]> | undefined;
  #byCommand: Map<string, RulesOfCommand> | undefined;

  constructor(rules: Rules) {
    this.#rules = rules;
    this.compiled = new CompiledRules((entity) => this.#idsOf(entity));
    for (const rule of rules.structs) {
      const { name } = rule.struct;
      if (!this.#byStruct.get(name)?.push(rule)) this.#byStruct.set(name, [rule]);
    }
  }

  list(): Rule[] {
    const { structs, commands, states } = this.#rules;
    const ofState = states.flatMap((group) =>
      entitiesOf(group).flatMap((entity) => stateRulesOf(group, entity)),
    );
    return [...structs, ...commands, ...ofState];
  }

  forCommand(name: string): RulesOfCommand {
    return (this.#byCommand ??= byCommand(this.#rules)).get(name) ?? noRules();
  }

  /** Whether a hand-written rule looks at a struct. */
  watches(struct: string): boolean {
    return this.#byStruct.has(struct);
  }

  /** Runs the rules on each struct that is in use and could be read whole. */
  checkStructs(
    report: Report,
    structs: readonly MetStruct[],
    facts: ValidationFacts,
    world: World,
  ) {
    const { call, gpu } = world;
    let factsAt: ReturnType<typeof factFinder> | undefined;
    for (const struct of structs) {
      const { entity, values, strictness, isChained, outer } = struct;
      const rules = this.#byStruct.get(entity.name);
      const whole = isChained && outer ? outer : struct;
      if (!rules || !whole.isComplete || (strictness !== 'all' && strictness !== 'returned'))
        continue;

      const head = <C extends AnyCodec>({ name }: C) =>
        isChained && whole.entity.name === name ? (whole.values as Decoded<C>) : undefined;
      factsAt ??= factFinder(this.#rules.factSources, facts, world);
      const context = { call, gpu, world, head, ...factsAt(struct) };
      for (const rule of rules) reportVerdict(report, rule, struct, rule.check(values, context));
    }
  }

  #idsOf(entity: string): string[] {
    if (!this.#ids) {
      this.#ids = new Map();
      for (const { entity: owner, id } of [...this.#rules.structs, ...this.#rules.commands]) {
        if (!this.#ids.get(owner)?.push(id)) this.#ids.set(owner, [id]);
      }
    }
    const groups = entity.startsWith('vk') ? this.forCommand(entity).states : this.#rules.states;
    const ofState = groups.filter(
      ({ owner }) => owner === entity || (!owner && entity.startsWith('vk')),
    );
    return [
      ...(this.#ids.get(entity) ?? []),
      ...ofState.flatMap((group) => stateRulesOf(group, entity).map(({ id }) => id)),
    ];
  }
}

function entitiesOf({ commands, owner }: Rules['states'][number]): readonly string[] {
  return owner && commands.length > 0 ? [owner] : commands;
}

function stateRulesOf({ checks }: Rules['states'][number], entity: string): Rule[] {
  return Object.keys(checks).map((end) => ({ id: `VUID-${entity}-${end}`, entity }));
}

function noRules() {
  return { commands: [], states: [], expansions: [], observers: [] };
}

function byCommand(rules: Rules): Map<string, RulesOfCommand> {
  const index = new Map<string, Record<keyof RulesOfCommand, unknown[]>>();
  for (const kind of ['commands', 'states', 'expansions', 'observers'] as const) {
    for (const rule of rules[kind]) {
      for (const name of rule.commands) {
        if (!index.has(name)) index.set(name, noRules());
        index.get(name)?.[kind].push(rule);
      }
    }
  }
  return index as Map<string, RulesOfCommand>;
}

/** A struct has the facts that were found for it and for those that hold it. */
function factFinder(sources: Rules['factSources'], facts: ValidationFacts, { call }: World) {
  let known: Map<MetStruct, ValidationFacts> | undefined;
  return function factsAt(struct: MetStruct | undefined): ValidationFacts {
    if (!struct || !call) return facts;
    let found = known?.get(struct);
    if (found) return found;
    found = factsAt(struct.outer);
    for (const source of sources) {
      if (source.struct.name !== struct.entity.name || !struct.isComplete) continue;
      found = { ...found, ...source.find(struct.values, call) };
      (known ??= new Map()).set(struct, found);
    }
    return found;
  };
}

/** `subject` is the struct or call that the rule looked at. */
export function reportVerdict(
  report: Report,
  rule: Rule,
  subject: Pick<MetStruct, 'entity' | 'path'>,
  verdict: Verdict,
): void {
  if (!isBroken(verdict)) return;
  for (const finding of findingsOf(verdict)) {
    const named = rule.id.split('-')[2] ?? '';
    const step = finding.path ?? (subject.entity.fields.has(named) ? named : '');
    report.report(finding.id?.split('-')[1] ?? rule.entity, {
      id: finding.id ?? rule.id,
      severity: finding.severity ?? rule.severity,
      path: step ? `${subject.path}.${step}` : subject.path,
      message: finding.message,
    });
  }
}
