import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { readShippedRules } from '../../../generator/load/rule-file.js';
import { compilerOf, storedRules } from '../../../generator/numbered-rules.js';
import { formatRulesJson, looksLikeRulesJson } from '../../../generator/parse/rules-json.js';
import { parseRulesJson } from '../../../generator/parse/rules-json.js';
import { parseValidUsage } from '../../../generator/parse/valid-usage.js';
import { borrowRules, enforcedRules, UNREVIEWED } from '../../../generator/rules/numbered/fit.js';
import { select } from '../../../generator/select/index.js';
import { unreviewedWarnings } from '../../../generator/update/unreviewed.js';
import type { Predicate } from '../../../runtime/rules/predicate.js';
import { corpus, corpusPath, loadRelease } from '../../support/corpus.js';
import { needs } from '../../support/needs.js';
import { pinned, pinnedLayout } from '../../support/pinned.js';
import { ROOT, run, scratchFolder } from '../../support/run.js';
import { tinyRegistry } from '../../support/tiny-registry.js';
import { GAUGES } from '../../support/tiny-rules.js';

const COMMITTED = readFileSync(join(ROOT, 'registry/rules.json'), 'utf8');
const tiny = select(tinyRegistry(GAUGES).registry);

function fileOf(predicate: Predicate, id = 'VUID-VkWidgetCreateInfo-None-90001') {
  return { version: '1.0.9', compiledFrom: '1.0.9', rules: [{ id, fingerprint: 'f', predicate }] };
}

describe('the committed rules.json', () => {
  test('holds no sentence: no string in it has a space', () => {
    expect(COMMITTED).not.toMatch(/[^\S\n]/);
  });

  test('names only what the pin has', () => {
    const shipped = readShippedRules();
    const kept = new Set(borrowRules(shipped, pinnedLayout.api).rules.map(({ id }) => id));
    expect(shipped.rules.filter(({ id }) => !kept.has(id))).toEqual([]);
  });

  test('is not for Vulkan SC', () => {
    const api = select(pinned.registry, { api: 'vulkansc' });
    expect(storedRules(pinned, api)).toMatchObject({ file: { rules: [] }, warnings: [] });
  });
});

describe('the grammar', () => {
  needs(corpus);

  /** The text of a release's rules.json. The grammar runs much slower under vitest's loader. */
  async function compiled(version: string): Promise<string> {
    const from = (path: string) =>
      JSON.stringify(pathToFileURL(join(ROOT, 'dist/generator', path)));
    const input = `
      import { loadRegistry } from ${from('load/index.js')};
      import { loadValidUsage } from ${from('load/valid-usage.js')};
      import { renewedRules } from ${from('numbered-rules.js')};
      import { formatRulesJson } from ${from('parse/rules-json.js')};
      import { select } from ${from('select/index.js')};
      const loaded = await loadRegistry(${JSON.stringify(corpusPath('registry', version))});
      const usage = await loadValidUsage(loaded, { onWarning: console.error });
      if (!usage) throw new Error('There is no validusage.json.');
      const { file } = await renewedRules({ ...loaded, usage }, select(loaded.registry), {});
      process.stdout.write(formatRulesJson(file));`;
    const { stdout, stderr } = await run(process.execPath, ['--input-type=module'], { input });
    expect(stderr).toBe('');
    return stdout;
  }

  test('makes the committed rules.json (if not, run vkts update)', async () => {
    const lines = (await compiled(pinned.registry.version)).split('\n');
    const committed = COMMITTED.split('\n');
    expect(lines.find((line, at) => line !== committed[at])).toBeUndefined();
    expect(lines.length).toBe(committed.length);
  });

  test('compiles 1.3.285, and mostly to rules that the shipped release has too', async () => {
    const file = parseRulesJson(await compiled('1.3.285'));
    const shipped = readShippedRules().rules;
    const prints = new Set(shipped.map(({ fingerprint }) => fingerprint));
    expect(file.rules.length).toBeGreaterThan(shipped.length / 2);
    expect(file.rules.filter(({ fingerprint }) => prints.has(fingerprint)).length).toBeGreaterThan(
      file.rules.length / 2,
    );
  });

  test('is not needed for the shipped release’s XML, which gets no note', async () => {
    const loaded = await loadRelease(pinned.registry.version);
    const { file, warnings } = storedRules(loaded, pinnedLayout.api, scratchFolder());
    expect([formatRulesJson(file) === COMMITTED, warnings]).toEqual([true, []]);
  });
});

test('a rule for a specification that lacks an extension is not compiled', async () => {
  const rule = (number: number, bound: number) => ({
    vuid: `VUID-VkGauge-scale-${number}`,
    text: `<code>scale</code> must be greater than <code>${bound}</code>`,
  });
  const VkGauge = {
    '(VK_EXT_a)': [rule(90001, 1)],
    '!(VK_EXT_a)': [rule(90001, 2), rule(90002, 3)],
  };
  const text = JSON.stringify({
    'version info': { 'api version': '1.0.7' },
    validation: { VkGauge },
  });
  const { rules, refusals } = (await compilerOf(parseValidUsage(text)))(tiny, () => true);
  expect(rules.map(({ predicate }) => predicate)).toEqual([['>', 'scale', 1]]);
  expect(refusals.get('VUID-VkGauge-scale-90002')?.kind).toBe('withheld');
});

test.each<[boolean, Predicate]>([
  [true, ['>', 'extent.width', 0]],
  [false, ['>', 'size', 0]],
  [false, ['>', 'extent.depth', 0]],
  [true, ['every', 'i', 'pWeights', ['>', 'pWeights[i]', 0]]],
  [false, ['every', 'i', 'pSizes', ['>', 'extent.width', 0]]],
  [false, ['in', 'kind', 0, ['+', 1, 'size']]],
  [true, ['==', 'kind', 'VK_WIDGET_KIND_ROUND']],
  [false, ['==', 'kind', 'VK_WIDGET_KIND_OVAL']],
  [true, ['true', ['member', ['chained', 'VkWidgetLabelEXT'], 'visible']]],
  [false, ['true', ['member', ['chained', 'VkWidgetLabelEXT'], 'hidden']]],
  [false, ['null', ['chained', 'VkWidgetLabelEXT', 'pOther']]],
  [false, ['null', ['chained', 'VkWidgetPolishEXT']]],
  [true, ['>', ['member', ['createInfo', 'VkWidget', 0], 'extent.width'], 0]],
  [false, ['>', ['member', ['createInfo', 'VkWidget', 0], 'extent.depth'], 0]],
  [false, ['>', ['member', ['fact', 'mipExtent', '', 0], 'depth'], 0]],
  [true, ['valid', 'kind', 'VkWidgetKind']],
  [false, ['valid', 'kind', 'VkWidgetShape']],
  [true, ['extension', 'VK_EXT_widget_label']],
  [false, ['extension', 'VK_EXT_widget_polish']],
  [false, ['feature', 'polish']],
  [false, ['dynamic', 'VK_DYNAMIC_STATE_POLISH']],
])('a rule is borrowed only if all its names exist: %s for %j', (fits, predicate) => {
  expect(borrowRules(fileOf(predicate), tiny).rules).toHaveLength(fits ? 1 : 0);
});

test('a rule is in doubt unless the review has its fingerprint', () => {
  const doubtWith = (...review: string[]) =>
    enforcedRules(fileOf(['true', 'flags']), tiny, new Set(review))[0]?.doubt;
  expect([doubtWith('f'), doubtWith('e')]).toEqual([undefined, UNREVIEWED]);
});

test('hundreds of unreviewed rules make a short list', () => {
  const rules = Array.from({ length: 600 }, (_, at) => ({
    id: `VUID-VkGauge-scale-${90_000 + at}`,
    fingerprint: String(at % 200),
    predicate: ['true', 'scale'] as const,
    doubt: at < 599 ? UNREVIEWED : undefined,
  }));
  const lines = unreviewedWarnings(rules, ['VUID-VkGauge-scale-90598']).join().split('\n');
  expect([lines.length, lines[0]?.slice(0, 18), lines[1], lines.at(-1)]).toEqual([
    22,
    '598 numbered rules',
    '  VUID-VkGauge-scale-90000 and 2 like it',
    '  and 538 more: see vkts coverage --unreviewed',
  ]);
});

describe('a rules.json', () => {
  const text = formatRulesJson(fileOf(['>', 'weightCount', 0]));
  const row = /^\["VUID.*/m.exec(text)![0];

  test.each([
    ['"formatVersion":1', '"formatVersion":2', 'reads only 1. Upgrade vkts.'],
    ['"compiledFrom"', '"from"', 'lacks its "version", its "compiledFrom"'],
    ['-90001', '', 'rules[0] is a list, but must begin with a numbered VUID'],
    ['">"', '"≫"', 'has no well-formed predicate'],
    [',0]', ']', 'has no well-formed predicate'],
    ['weightCount', 'weight count', 'has no well-formed predicate'],
    [row, `${row},${row}`, 'is there twice'],
  ])('with %s turned into %s is refused', (from, to, message) => {
    expect(() => parseRulesJson(text.replace(from, to))).toThrow(message);
  });

  test('is known for vkts’s when it is reformatted, cut or blanked', () => {
    const spaced = JSON.stringify(JSON.parse(text), null, 2);
    const texts = [spaced, `<<<<<<< HEAD\n${text}`, text.slice(0, 12), '', '\0\0\0'];
    expect(texts.filter((damaged) => !looksLikeRulesJson(damaged))).toEqual([]);
  });
});
