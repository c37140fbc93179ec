import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { parseRulesJson } from '../../generator/parse/rules-json.js';
import { writeFiles } from '../support/bindings.js';
import { contentsOf } from '../support/folder-contents.js';
import { cutShort, startMirror, validUsageJson } from '../support/mirror.js';
import { scratchFolder, vkts } from '../support/run.js';
import { struct, tinyXml, writeTinyRegistry } from '../support/tiny-registry.js';
import { GAUGE_RULES, GAUGES, writeGaugeRelease } from '../support/tiny-rules.js';

const USAGE = validUsageJson('1.0.7', GAUGE_RULES);
const USAGE_URL = 'v1.0.7/registry/validusage.json';
const COMPILED = [
  'VUID-VkDial-scale-90001',
  'VUID-VkGauge-limit-90002',
  'VUID-VkGauge-scale-90001',
];

let cwd: string;
let mirror: Awaited<ReturnType<typeof startMirror>>;
let first: { files: ReturnType<typeof contentsOf>; stderr: string } | undefined;
const here = (...args: string[]) => vkts(args, { cwd });
const read = (path: string) => readFileSync(join(cwd, path), 'utf8');
const write = (path: string, text: string) => writeFileSync(join(cwd, path), text);
const pinnedIds = () => parseRulesJson(read('registry/rules.json')).rules.map(({ id }) => id);
const warningsIn = (stderr: string) => stderr.match(/^warning: .*/gm) ?? [];

// Each test starts in a project that is pinned to the release in its sdk/, with VkGauge alone.
beforeEach(async () => {
  mirror = await startMirror({ 'v1.0.7/registry/vk.xml': tinyXml(GAUGES) });
  cwd = scratchFolder();
  if (first) {
    const files = Object.entries(first.files).flatMap(([path, text]) =>
      typeof text === 'string' ? [[path, text] as const] : [],
    );
    return writeFiles(cwd, new Map(files));
  }
  writeGaugeRelease(join(cwd, 'sdk'));
  const { status, stderr } = await here('update', 'sdk', '--only', 'VkGauge', '--no-format');
  expect(status, stderr).toBe(0);
  first = { files: contentsOf(cwd), stderr };
});

test('an update pins every rule, and emits and lists those of the selection', () => {
  expect(pinnedIds()).toEqual(COMPILED);
  expect(read('generated/rules/core-1.0.ts').match(/Vk\w+|\w+-\d{5}/g)).toEqual([
    'VkGauge',
    'limit-90002',
    'scale-90001',
  ]);
  expect(first?.stderr).toContain(
    'warning: 2 numbered rules are new or reworded since the review, so breaking one is a warning ' +
      'and not an error:\n  VUID-VkGauge-limit-90002\n  VUID-VkGauge-scale-90001\n',
  );
});

test('the pinned rules serve with no validusage.json', async () => {
  rmSync(join(cwd, 'sdk/validusage.json'));
  expect(await here('generate', '--check')).toMatchObject({ status: 0, stderr: '' });
  expect((await here('generate', '--check', '--registry', 'sdk')).status).toBe(0);
  expect((await here('show', '90002')).stdout).toMatch(
    /Demands +limit must be at most scale\n[^]*Severity +a warning\. It is new or reworded/,
  );
  expect((await here('update', 'pinned')).status).toBe(0);
  expect(pinnedIds()).toEqual(COMPILED);
});

test('with one, `show` says why a rule is not compiled', async () => {
  expect((await here('show', '90003', '--registry', 'sdk')).stdout).toMatch(
    /Enforced +no\b.*\n +Not compiled +the grammar cannot read on from "please the widget/,
  );
});

test('a validusage.json that is cut off stops an update, on disk or on a mirror', async () => {
  write('sdk/validusage.json', USAGE.slice(0, -40));
  mirror.files[USAGE_URL] = USAGE.slice(0, -40);
  const before = contentsOf(cwd);
  for (const [source, place] of [
    ['sdk', join('sdk', 'validusage.json')],
    ['1.0.7', `${mirror.url}/${USAGE_URL}`],
  ] as const) {
    const { status, stderr } = await here('update', source);
    expect(status).toBe(2);
    expect(stderr).toContain(`error: ${place}: the file is malformed or truncated JSON`);
  }
  expect(contentsOf(cwd)).toEqual(before);
});

test('one that cannot be downloaded counts as none', async () => {
  mirror.files[USAGE_URL] = cutShort(USAGE);
  const { status, stderr } = await here('update', '1.0.7');
  expect([status, stderr]).toEqual([0, expect.stringContaining('validusage.json is not used')]);
  expect(pinnedIds()).toEqual(COMPILED);
});

test('a damaged rules.json is refused, and an update mends it', async () => {
  const damage = () => write('registry/rules.json', read('registry/rules.json').slice(0, -30));
  damage();
  expect(await here('generate')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(
      /rules\.json: the file is malformed.*run vkts update 1\.0\.7\.\n$/,
    ),
  });
  expect((await here('update', 'sdk')).status).toBe(0);
  expect(contentsOf(cwd)).toEqual(first?.files);

  damage();
  expect((await here('update', 'pinned')).stderr).toContain('damaged rules are not kept');
  expect(pinnedIds()).toEqual([]);
});

test('a rules.json of the project’s own is neither read nor replaced', async () => {
  write('registry/rules.json', '{ "extends": ["vkts-rules"] }');
  expect((await here('generate')).status).toBe(0);
  const before = contentsOf(cwd);
  const { status, stderr } = await here('update', 'sdk');
  expect([status, stderr]).toEqual([2, expect.stringContaining('rules.json: vkts did not write')]);
  expect(contentsOf(cwd)).toEqual(before);
});

test('a release with no rules gets the shipped ones that fit, and one line says so', async () => {
  const types = struct('VkViewport', ['float width']) + GAUGES.types;
  writeTinyRegistry(join(cwd, 'bare'), { types, patch: 8 });
  const notes = async (...args: string[]) =>
    warningsIn((await here(...args)).stderr).filter((line) => line.includes('shipped'));
  const note = (lack: string) =>
    new RegExp(
      `^warning: 1\\.0\\.8 has no ${lack}, so the shipped rules .* are used: 1 numbered rule$`,
    );

  expect(await notes('update', 'bare', '--only', 'VkViewport')).toEqual([
    expect.stringMatching(note('validusage.json here')),
  ]);
  expect(pinnedIds()).toEqual(['VUID-VkViewport-width-01770']);
  expect(await here('generate', '--check')).toMatchObject({ status: 0, stderr: '' });

  // An earlier vkts wrote no rules.json.
  rmSync(join(cwd, 'registry/rules.json'));
  expect(await here('generate', '--check')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(new RegExp(note('pinned rules'), 'm')),
  });
  expect(await notes('generate', '--check', '--only', 'VkGauge')).toEqual([]);
});
