import { entityOf, wordingOf } from '../parse/valid-usage.js';
import type { Scope } from './scope.js';

export interface Counts {
  /** Null without a validusage.json. */
  readonly total: number | null;
  readonly enforced: number;
  readonly compiled: number;
  readonly written: number;
  /** The compiled rules whose breach is only a warning. */
  readonly warnings: number;
}

export interface EntityCounts extends Counts {
  readonly name: string;
  readonly kind: 'struct' | 'command' | 'shader';
}

/** Words at which the grammar stops. */
export interface Phrase {
  readonly phrase: string;
  /** How many distinct sentences stop there. */
  readonly sentences: number;
  /** A rule that has one of them. */
  readonly id: string;
}

export interface Coverage extends Counts {
  readonly version: string;
  /** Distinct sentences. Null without a validusage.json. */
  readonly sentences: { readonly total: number; readonly enforced: number } | null;
  /** By name. */
  readonly entities: readonly EntityCounts[];
  /** The commonest first. */
  readonly phrases: readonly Phrase[];
  readonly missing: readonly string[];
}

export function coverageOf(scope: Scope): Coverage {
  const { api, usage, published, written, missing } = scope;
  // A hand-written rule takes the place of the compiled one that has its id.
  const compiled = scope.compiled.filter(({ id }) => !written.includes(id));
  const lists = {
    published,
    written,
    compiled: compiled.map(({ id }) => id),
    warnings: compiled.filter(({ doubt }) => doubt).map(({ id }) => id),
  };
  const countsBy = (count: (ids: readonly string[]) => number): Counts => ({
    total: usage ? count(published) : null,
    enforced: count(lists.compiled) + count(written),
    compiled: count(lists.compiled),
    written: count(written),
    warnings: count(lists.warnings),
  });
  const tallies = new Map(Object.values(lists).map((ids) => [ids, tally(ids.map(entityOf))]));
  const names = new Set([...tallies.values()].flatMap((counts) => [...counts.keys()]));
  return {
    version: api.version,
    ...countsBy((ids) => ids.length),
    ...sentencesOf(scope, new Set([...lists.compiled, ...written])),
    entities: [...names].sort().map((name) => ({
      name,
      kind: kindOf(name),
      ...countsBy((ids) => tallies.get(ids)?.get(name) ?? 0),
    })),
    missing,
  };
}

function sentencesOf(
  { usage, compile, published }: Scope,
  enforced: ReadonlySet<string>,
): Pick<Coverage, 'sentences' | 'phrases'> {
  if (!usage || !compile) return { sentences: null, phrases: [] };
  const [all, covered] = [new Set<string>(), new Set<string>()];
  // One rule stands for each sentence, which spares reading the draw rules again for every command.
  const samples = new Map<string, string>();
  for (const id of published) {
    const sentence = wordingOf(usage.rules.get(id) ?? '');
    all.add(sentence);
    if (enforced.has(id)) covered.add(sentence);
    else if (!samples.has(sentence)) samples.set(sentence, id);
  }
  const ids = new Set(samples.values());
  const phrases = new Map<string, Phrase>();
  for (const [id, refusal] of compile((other) => ids.has(other)).refusals) {
    if (refusal.kind !== 'unread' || !refusal.phrase) continue;
    const { phrase } = refusal;
    const known = phrases.get(phrase) ?? { phrase, sentences: 0, id };
    phrases.set(phrase, { ...known, sentences: known.sentences + 1 });
  }
  return {
    sentences: { total: all.size, enforced: covered.size },
    phrases: [...phrases.values()].sort(
      (a, b) => b.sentences - a.sentences || (a.phrase < b.phrase ? -1 : 1),
    ),
  };
}

function tally(items: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** The rest are built-in variables, and the like of `RuntimeSpirv`. */
function kindOf(name: string): EntityCounts['kind'] {
  if (name.startsWith('Vk')) return 'struct';
  return name.startsWith('vk') ? 'command' : 'shader';
}
