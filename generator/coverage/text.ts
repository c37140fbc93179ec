import { columns, countText, numberText, wrap, type Paint } from '../notation.js';
import type { Review } from './review.js';
import type { Counts, Coverage, EntityCounts, Phrase } from './tally.js';

const MAX_PHRASES = 20;

/** The summary comes last, where a long table cannot scroll it out of sight. */
export function coverageText(coverage: Coverage, paint: Paint): string {
  const { entities, phrases, missing } = coverage;
  const ofKind = (kind: EntityCounts['kind']) => entities.filter((entity) => entity.kind === kind);
  const ofShaders = ofKind('shader').reduce((sum, { total }) => sum + (total ?? 0), 0);
  return sectionsText([
    entityLines('Structs', ofKind('struct'), paint),
    entityLines('Commands', ofKind('command'), paint),
    ofShaders > 0 ? [`Shaders have ${countText(ofShaders, 'rule')}, which vkts cannot see.`] : [],
    phraseLines(phrases.slice(0, MAX_PHRASES), paint),
    [...summaryLines(coverage, paint), ...missing.flatMap((note) => wrap(note, ''))],
  ]);
}

export function reviewText({ version, unreviewed, missing }: Review, paint: Paint): string {
  const rules = unreviewed.reduce((sum, { ids }) => sum + ids.length, 0);
  const summary =
    rules > 0
      ? `${countText(unreviewed.length, 'sentence')} to review, in ${countText(rules, 'rule')}`
      : 'nothing to review';
  const labelled = (label: string, text: string) => wrap(text, `  ${label} `, ' '.repeat(11));
  return sectionsText([
    ...unreviewed.map(({ fingerprint, ids: [id, ...more], sentence, demands }) => [
      `${paint('bold', fingerprint)}  ${id}${more.length > 0 ? ` and ${more.length} like it` : ''}`,
      ...(sentence === null ? [] : labelled('says:   ', sentence)),
      ...labelled('demands:', demands),
    ]),
    [paint('bold', `Vulkan ${version}: ${summary}`), ...missing.flatMap((note) => wrap(note, ''))],
  ]);
}

function entityLines(heading: string, entities: readonly EntityCounts[], paint: Paint): string[] {
  const rows = entities.map((entity) => [
    shareText(entity),
    numberText(entity.compiled),
    numberText(entity.written),
    entity.name,
  ]);
  return tableLines(heading, ['enforced', 'compiled', 'written'], rows, 'rrr', paint);
}

function phraseLines(phrases: readonly Phrase[], paint: Paint): string[] {
  const rows = phrases.map(({ phrase, sentences, id }) => [numberText(sentences), phrase, id]);
  const heading = 'The commonest phrases that do not compile yet';
  return tableLines(heading, ['sentences', 'phrase', 'as in'], rows, 'r', paint);
}

function tableLines(
  heading: string,
  labels: readonly string[],
  rows: readonly (readonly string[])[],
  alignment: string,
  paint: Paint,
): string[] {
  if (rows.length === 0) return [];
  const [first = '', ...more] = columns([labels, ...rows], alignment).map((line) => `  ${line}`);
  return [paint('bold', heading), paint('dim', first), ...more];
}

function summaryLines(coverage: Coverage, paint: Paint): string[] {
  const { version, compiled, written, warnings, sentences } = coverage;
  const onlyWarn = warnings > 0 ? ` (${numberText(warnings)} as warnings)` : '';
  return [
    paint('bold', `Vulkan ${version}, numbered rules enforced: ${shareText(coverage)}`),
    `${numberText(compiled)} compiled${onlyWarn}, ${numberText(written)} written by hand`,
    ...(sentences ? [`Distinct sentences enforced: ${shareText(sentences)}`] : []),
  ];
}

function shareText({ enforced, total }: Pick<Counts, 'enforced' | 'total'>): string {
  return numberText(enforced) + (total === null ? '' : ` of ${numberText(total)}`);
}

function sectionsText(sections: readonly (readonly string[])[]): string {
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
