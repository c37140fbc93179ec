import { isConstant, nodesOf, stepsOf } from '../../../runtime/rules/predicate.js';
import type { Predicate, RuleNode, Term } from '../../../runtime/rules/predicate.js';
import { FACTS } from '../../../runtime/rules/vocabulary.js';
import { termsOf, type CompiledRule, type RuleFile } from '../../parse/rules-json.js';
import { entityOf, withEntity } from '../../parse/valid-usage.js';
import type { Api } from '../../select/api.js';
import { correctionsOfRule } from './corrected.js';
import { Names } from './names.js';

// Fits compiled rules to a registry other than the one that they came from, and to a selection.

export interface EnforcedRule extends CompiledRule {
  /** Why breaking it is only a warning. */
  readonly doubt?: string;
}

export const UNREVIEWED = 'It is new or reworded since the rules were reviewed.';

/** The rules whose names all exist in a release, each under the name that it has there. */
export function borrowRules(file: RuleFile, api: Api): RuleFile {
  const names = new Names(api.whole ?? api);
  const rules = new Map<string, CompiledRule>();
  for (const rule of file.rules) {
    const entity = names.canonical(entityOf(rule.id));
    if (names.fieldsOf(entity).length === 0) continue;
    const id = withEntity(rule.id, entity);
    const predicate = respelt(names, rule.predicate) as Predicate;
    if (exists(names, entity, predicate)) rules.set(id, { ...rule, id, predicate });
  }
  return { ...file, version: api.version, rules: [...rules.values()] };
}

/** The rules of a selection's structs and commands, less those that ask about one that it lacks. */
export function rulesWithin(api: Api, rules: readonly CompiledRule[]): CompiledRule[] {
  const has = (name: string) => api.types.has(name) || api.commands.has(name);
  const canBeAsked = (node: RuleNode) =>
    (node[0] !== 'properties' && node[0] !== 'createInfo') || has(node[1]);
  return rules.filter(
    ({ id, predicate }) => has(entityOf(id)) && nodesOf(predicate).every(canBeAsked),
  );
}

/** The rules that a package enforces. An earlier vkts may have pinned one that is now withheld. */
export function enforcedRules(
  { rules }: Pick<RuleFile, 'rules'>,
  api: Api,
  reviewed: ReadonlySet<string>,
): EnforcedRule[] {
  return rulesWithin(api, rules)
    .filter(({ id }) => correctionsOfRule('withheld', id).length === 0)
    .map((rule) => ({
      ...rule,
      doubt: reviewed.has(rule.fingerprint)
        ? correctionsOfRule('warning', rule.id)[0]?.reason
        : UNREVIEWED,
    }));
}

/** The constants that a predicate names. */
export function constantsOf(predicate: Predicate): string[] {
  const operands = nodesOf(predicate).flatMap((node) =>
    node[0] === 'extension' ? [] : node.slice(1),
  );
  return (operands as Term[]).filter(isConstant);
}

function respelt(names: Names, node: unknown): unknown {
  if (typeof node === 'string') return names.canonical(node);
  if (!Array.isArray(node)) return node;
  const parts = node.map((part) => respelt(names, part));
  // A release that lacks the chained struct has only the member that it would replace.
  const isMissing = (part: RuleNode) => part[0] === 'chained' && !names.struct(part[1]);
  const isReplaced =
    parts[0] === 'orElse' && parts[2] !== 0 && nodesOf(parts[1] as Term).some(isMissing);
  return isReplaced ? parts[2] : parts;
}

function exists(names: Names, entity: string, predicate: Predicate): boolean {
  const { api } = names;
  const isPathKnown = (term: Term) =>
    typeof term !== 'string' || isConstant(term) || typesOf(names, entity, term).length > 0;
  const isKnown = (node: RuleNode): boolean => {
    switch (node[0]) {
      case 'chained':
      case 'outer':
      case 'properties':
      case 'sizeof':
        return names.fieldsOf(node[1]).length > 0;
      case 'createInfo':
        return api.types.has(node[1]);
      case 'valid':
        return !node[2].startsWith('Vk') || api.types.has(node[2]);
      case 'member':
        return typesOf(names, entity, node).length > 0;
      case 'feature':
      case 'offered':
        return names.feature(node[1]) !== undefined;
      case 'extension':
        return api.extensions.has(node[1]);
      default:
        return true;
    }
  };
  return (
    nodesOf(predicate).every((node) => isKnown(node) && termsOf(node).every(isPathKnown)) &&
    constantsOf(predicate).every((name) => api.values.has(name))
  );
}

/** The types that a path or a holder of members may have: none, if a step of it does not exist. */
function typesOf(names: Names, entity: string, term: Term): string[] {
  const along = (holders: string[], path: string) =>
    stepsOf(path)
      .filter((step) => !step.startsWith('['))
      .reduce(
        (types, step) =>
          types.flatMap((type) => names.fieldsOf(type).find((f) => f.name === step)?.type ?? []),
        holders,
      );
  if (typeof term !== 'object') return along([entity], String(term));
  switch (term[0]) {
    case 'member':
      return along(typesOf(names, entity, term[1]), term[2]);
    case 'orElse':
      return typesOf(names, entity, term[1]);
    case 'unless':
      return typesOf(names, entity, term[2]);
    case 'chained':
    case 'outer':
    case 'properties':
      return [term[1]];
    case 'createInfo':
      return names.createInfosOf(term[1]);
    case 'fact':
      return [FACTS[term[1]][1]];
    default:
      return [];
  }
}
