import { commandSet } from '../../../generated/command-set.js';
import { describeValue } from '../../../runtime/codec/codec-error.js';
import type { AnyCodec } from '../../../runtime/codec/codec.js';
import { withoutBlanks } from '../../profile/device/blanks.js';
import { factsOfProfile } from '../../profile/device/facts.js';
import { World } from '../compiled/world.js';
import type { ValidationFacts } from '../facts.js';
import type { Issue } from '../issue.js';
import type { RuleSet } from '../rule.js';
import { catalog, type CatalogEntity } from './catalog.js';
import { checkEnabledValues, offeredProviders } from './enabled-values.js';
import { inspectStruct, UNREADABLE } from './entity-checks.js';
import { implicitIdsOf } from './implicit-ids.js';
import { Inspection, isPlainRecord, mustBe } from './inspection.js';
import { resultRuleId } from './result-checks.js';
import { RuleBook } from './rule-book.js';
import { inspectUnion } from './union-checks.js';

export interface ListedRule {
  readonly id: string;
  /** The struct or command that the rule is about. */
  readonly entity: string;
  /** Derived from vk.xml, compiled from the specification's sentence, or written by hand. */
  readonly source?: 'implicit' | 'compiled' | 'written';
}

/** The package's implicit rules, together with hand-written ones. */
export class Validator {
  readonly book: RuleBook;

  constructor(rules: Required<RuleSet>) {
    this.book = new RuleBook(rules);
  }

  validate(codec: AnyCodec, value: unknown, facts: ValidationFacts): Issue[] {
    const entity = catalog.entity(codec?.name);
    if (!entity) {
      throw new TypeError(
        `validate takes the codec of a struct, such as VkExtent2D, not ${describeValue(codec)}`,
      );
    }
    const { name } = entity;
    const walk = new Inspection();
    try {
      inspectRoot(walk, entity, value);
    } catch {
      walk.mistypedAt(name, '', name, UNREADABLE);
    }
    if (walk.isSpent) {
      const message = `${name} is too large to check in full`;
      walk.report(name, { id: `TYPE-${name}`, severity: 'warning', path: name, message });
    }
    try {
      const gpu = facts.device && withoutBlanks(factsOfProfile(facts.device));
      if (gpu) checkEnabledValues(walk, offeredProviders(gpu), 'which the device does not offer');
      const world = new World(gpu);
      this.book.compiled.check(walk, walk.finished, world);
      this.book.checkStructs(walk, walk.finished, facts, world);
    } catch (error) {
      const cause = error instanceof Error ? `: ${error.message}` : '';
      walk.mistypedAt(name, '', name, `was given facts that a rule could not read${cause}`);
    }
    return walk.issues;
  }

  listRules(): ListedRule[] {
    const implicit = catalog
      .entities()
      .flatMap((entity) => implicitIdsOf(entity).map((id) => ({ id, entity: entity.name })));
    const results = commandSet.commands
      .filter(({ successCodes }) => successCodes)
      .map(({ name }) => ({ id: resultRuleId(name), entity: name }));
    const sources = [
      ['implicit', [...implicit, ...results]],
      ['written', this.book.list()],
      ['compiled', this.book.compiled.list()],
    ] as const;
    // One rule may be written twice: for a struct, and for the calls that return it.
    const listed = new Map<string, ListedRule>();
    for (const [source, rules] of sources) {
      for (const { id, entity } of rules)
        if (!listed.has(id)) listed.set(id, { id, entity, source });
    }
    return [...listed.values()];
  }
}

function inspectRoot(walk: Inspection, entity: CatalogEntity, value: unknown): void {
  const { name, union } = entity;
  const place = { path: name, strictness: 'all', outer: undefined } as const;
  if (isPlainRecord(value)) (union ? inspectUnion : inspectStruct)(walk, entity, value, place);
  else walk.mistypedAt(name, '', name, mustBe('an object', value));
}
