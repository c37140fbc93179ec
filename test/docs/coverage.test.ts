import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { isNumbered, parseValidUsage, plainText } from '../../generator/parse/valid-usage.js';
import { listRules } from '../../library/validate.js';
import { needsOf } from '../../runtime/rules/needs.js';
import { CompiledRules } from '../../library/validation/compiled/book.js';
import { corpus, corpusPath } from '../support/corpus.js';
import { needs } from '../support/needs.js';
import { pinned } from '../support/pinned.js';
import { pages } from './pages.js';
import { numbersBySubject, SUBJECTS } from './subjects.js';

needs(corpus);

test('the counts of rules in the manual are true', () => {
  const path = corpusPath('registry', pinned.registry.version, 'validusage.json');
  const published = parseValidUsage(readFileSync(path, 'utf8')).rules;
  const listed = listRules().filter(({ id }) => published.has(id));
  const kinds = new Map(
    new CompiledRules(() => []).list().map(({ id, predicate }) => [id, needsOf(predicate)]),
  );
  const idsFrom = (wanted: string) =>
    listed.flatMap(({ id, source }) => (source === wanted ? id : []));
  const compiled = (kind: string) => idsFrom('compiled').filter((id) => kinds.get(id) === kind);
  const numbered = [...published.keys()].filter(isNumbered);
  const enforced = [...idsFrom('compiled'), ...idsFrom('written')];
  const counts = (ids: string[]) => [
    ids.length,
    new Set(ids.map((id) => plainText(published.get(id)!))).size,
  ];

  const text = pages.find((page) => page.path === 'docs/validation.md')!.text;
  const section = /## What is covered.*?\n## /s.exec(text)![0];
  const rows = [...section.matchAll(/^\|.*?\|( +[\d,]+ .*)\|$/gm)].map(([, cells]) =>
    cells!.match(/[\d,]+/g)!.map((cell) => Number(cell.replaceAll(',', ''))),
  );
  expect(rows).toEqual([
    counts(compiled('value')),
    counts(compiled('device')),
    counts(compiled('object')),
    counts(idsFrom('written')),
    counts(enforced),
    counts(numbered),
    [idsFrom('implicit').length],
    [published.size - numbered.length],
  ]);
});

test('so are those by subject', () => {
  const path = corpusPath('registry', pinned.registry.version, 'validusage.json');
  const all = [...parseValidUsage(readFileSync(path, 'utf8')).rules.keys()].filter(isNumbered);
  const enforced = new Set(listRules().map(({ id }) => id));
  const columns = [() => true, (id: string) => enforced.has(id)].map((isCounted) =>
    numbersBySubject(all, isCounted),
  );
  const text = pages.find((page) => page.path === 'docs/validation.md')!.text;
  const shown = SUBJECTS.map(([name]) =>
    new RegExp(`^\\| ${name} +\\| (\\d+) +\\| (\\d+) `, 'm').exec(text)?.slice(1).map(Number),
  );
  expect(shown).toEqual(SUBJECTS.map((_, subject) => columns.map((column) => column[subject])));
});
