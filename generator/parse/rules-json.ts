import { COMPARISONS, OPERATORS } from '../../runtime/rules/predicate.js';
import type { Predicate, RuleNode, Term } from '../../runtime/rules/predicate.js';
import { FACTS, TRAITS } from '../../runtime/rules/vocabulary.js';
import { InputError, quote } from '../errors.js';
import { formatVersionOf, jsonText, parseJsonObject } from './json.js';
import { isNumbered } from './valid-usage.js';

const FORMAT = 'vkts-rules';
const FORMAT_VERSION = 1;

/** A numbered rule, as the grammar has read it. */
export interface CompiledRule {
  readonly id: string;
  /** Of its wording and its predicate together. A review holds for as long as this does. */
  readonly fingerprint: string;
  readonly predicate: Predicate;
}

export interface RuleFile {
  /** The release whose validusage.json they were compiled from. */
  readonly compiledFrom: string;
  /** The release that they are for, which may have had no such file. */
  readonly version: string;
  readonly rules: readonly CompiledRule[];
}

/** One rule a line, so that git diffs read well. */
export function formatRulesJson({ version, compiledFrom, rules }: RuleFile): string {
  const header = JSON.stringify({
    format: FORMAT,
    formatVersion: FORMAT_VERSION,
    version,
    compiledFrom,
  });
  const lines = rules.map(({ id, fingerprint, predicate }) =>
    JSON.stringify([id, fingerprint, predicate]),
  );
  return `${header.slice(0, -1)},\n"rules":[\n${lines.join(',\n')}\n]}\n`;
}

/** Whether vkts wrote the text, whatever has been done to it since. A crash may leave next to nothing. */
export function looksLikeRulesJson(text: string): boolean {
  const isStump = `{"format":"${FORMAT}"`.startsWith(text.replaceAll('\0', '').trim());
  return isStump || new RegExp(`"format"\\s*:\\s*"${FORMAT}"`).test(text);
}

export function parseRulesJson(text: string): RuleFile {
  const data = parseJsonObject(text);
  if (data.format !== FORMAT) {
    throw new InputError(`the file is not a vkts rules.json, whose "format" is "${FORMAT}"`);
  }
  formatVersionOf(data, [FORMAT_VERSION]);
  const { version, compiledFrom, rules } = data;
  if (typeof version !== 'string' || typeof compiledFrom !== 'string' || !Array.isArray(rules)) {
    throw new InputError('the file lacks its "version", its "compiledFrom" or its list of "rules"');
  }
  const byId = new Map<string, CompiledRule>();
  for (const rule of rules.map(toRule)) {
    if (byId.has(rule.id)) throw new InputError(`the rule ${quote(rule.id)} is there twice`);
    byId.set(rule.id, rule);
  }
  return { version, compiledFrom, rules: [...byId.values()] };
}

function toRule(row: unknown, index: number): CompiledRule {
  const [id, fingerprint, predicate] = Array.isArray(row) ? (row as unknown[]) : [];
  if (
    typeof id !== 'string' ||
    !/^[\w:-]+$/.test(id) ||
    !isNumbered(id) ||
    typeof fingerprint !== 'string'
  ) {
    throw new InputError(
      `rules[${index}] is ${jsonText(row)}, but must begin with a numbered VUID and a fingerprint`,
    );
  }
  if (!fits('P', predicate, 0))
    throw new InputError(`the rule ${quote(id)} has no well-formed predicate`);
  return { id, fingerprint, predicate: predicate as Predicate };
}

// The operands of each node. `T` is a term, `P` a predicate, `A` an atom, `N` a name, `F` a fact and
// `R` a trait. A `?` or a `*` after the last one means what it does in a pattern.

const TERMS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(OPERATORS.map((operator) => [operator, 'TT'])),
  member: 'TN',
  chained: 'NT?',
  outer: 'N',
  createInfo: 'NT',
  properties: 'N',
  sizeof: 'N',
  fact: 'FT*',
  orElse: 'TT',
  unless: 'PT',
};

const ATOMS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(COMPARISONS.map((comparison) => [comparison, 'TT'])),
  in: 'TT*',
  has: 'TT*',
  only: 'TT*',
  multipleOf: 'TT',
  true: 'T',
  null: 'T',
  valid: 'TN',
  is: 'TR',
  distinct: 'NTT',
  feature: 'N',
  offered: 'N',
  extension: 'N',
  version: 'N',
  dynamic: 'N',
};

const PREDICATES = { ...ATOMS, not: 'A', and: 'P*', or: 'P*', if: 'PP', every: 'NTP', some: 'NTP' };

/** The operands of a node that are terms. Any other string among them is a name. */
export function termsOf([name, ...operands]: RuleNode): Term[] {
  const kinds = (TERMS[name] ?? (Reflect.get(PREDICATES, name) as string)).replace(/[?*]/, '');
  return operands.filter((_, at) => (kinds[at] ?? kinds.at(-1)) === 'T') as Term[];
}

/** Real rules nest about ten deep. */
const MAX_DEPTH = 64;

function fits(kind: string | undefined, node: unknown, depth: number): boolean {
  if (typeof node === 'number') return kind === 'T';
  if (typeof node === 'string') {
    if (kind === 'F' || kind === 'R') return Object.hasOwn(kind === 'F' ? FACTS : TRAITS, node);
    return (kind === 'T' || kind === 'N') && /^[\w.[\]]*$/.test(node);
  }
  const table = kind === 'T' ? TERMS : kind === 'A' ? ATOMS : kind === 'P' ? PREDICATES : {};
  const [name, ...operands] = Array.isArray(node) ? (node as unknown[]) : [];
  if (typeof name !== 'string' || !Object.hasOwn(table, name) || depth > MAX_DEPTH) return false;
  const [, fixed = '', last, repeat] =
    /^(\w*?)(?:(\w)([?*]))?$/.exec(Reflect.get(table, name) as string) ?? [];
  const most = repeat === '*' ? Infinity : fixed.length + (repeat ? 1 : 0);
  return (
    operands.length >= fixed.length &&
    operands.length <= most &&
    operands.every((operand, at) => fits(fixed[at] ?? last, operand, depth + 1))
  );
}
