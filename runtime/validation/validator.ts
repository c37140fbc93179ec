import { describeValue } from '../codec/codec-error.js';
import type { AnyCodec } from '../codec/codec.js';
import type { CommandSet } from '../call/command-info.js';
import { Catalog, type CatalogEntity, type CatalogSources } from './catalog.js';
import { inspectStruct } from './entity-checks.js';
import { implicitIdsOf } from './implicit-ids.js';
import { Inspection, isPlainRecord } from './inspection.js';
import type { Issue } from './issue.js';
import { resultRuleId } from './layer/results.js';
import { RuleBook } from './rule-book.js';
import type { RuleSet } from './rules.js';
import { inspectUnion } from './union-checks.js';

export interface ListedRule {
  readonly id: string;
  /** The struct or command that the rule is about. */
  readonly entity: string;
}

const NO_RULES = { structs: [], commands: [], observers: [], factSources: [] };

/** A package's generated tables, together with its hand-written rules. */
export class Validator<Facts extends object> {
  readonly catalog: Catalog;
  readonly book: RuleBook<Facts>;
  readonly commands: CommandSet;

  constructor(sources: CatalogSources, commands: CommandSet, rules: RuleSet<Facts> = NO_RULES) {
    this.commands = commands;
    this.catalog = new Catalog(sources);
    this.book = new RuleBook(rules);
  }

  validate(codec: AnyCodec, value: unknown, facts: Facts): Issue[] {
    const entity = this.catalog.entity(codec?.name);
    if (!entity) {
      throw new TypeError(
        `expected the codec of a struct, such as VkExtent2D, got ${describeValue(codec)}`,
      );
    }
    const { name } = entity;
    const walk = new Inspection(this.catalog);
    try {
      inspectRoot(walk, entity, value);
    } catch {
      walk.mistypedAt(name, '', name, 'reading it throws');
    }
    if (walk.isSpent) {
      const message = 'it is too large to check in full';
      walk.report(name, { id: `TYPE-${name}`, severity: 'warning', path: name, message });
    }
    try {
      this.book.checkStructs(walk, facts);
    } catch (error) {
      const cause = error instanceof Error ? `: ${error.message}` : '';
      walk.mistypedAt(name, '', name, `a rule could not read the facts that were given${cause}`);
    }
    return walk.issues;
  }

  listRules(): ListedRule[] {
    const implicit = this.catalog
      .entities()
      .flatMap((entity) =>
        implicitIdsOf(this.catalog, entity).map((id) => ({ id, entity: entity.name })),
      );
    const results = this.commands.commands
      .filter(({ successCodes }) => successCodes)
      .map(({ name }) => ({ id: resultRuleId(name), entity: name }));
    // One rule may be written twice: for a struct, and for the calls that return it.
    const all = [...implicit, ...results, ...this.book.list()];
    return [...new Map(all.map((rule) => [rule.id, rule])).values()];
  }
}

function inspectRoot(walk: Inspection, entity: CatalogEntity, value: unknown): void {
  const { name, union } = entity;
  const place = { path: name, strictness: 'all', outer: undefined } as const;
  if (isPlainRecord(value)) (union ? inspectUnion : inspectStruct)(walk, entity, value, place);
  else walk.mistypedAt(name, '', name, `expected an object, got ${describeValue(value)}`);
}
