import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { listRules } from '../../../library/validate.js';
import { readPin } from '../../../generator/load/pin.js';
import { parseValidUsage } from '../../../generator/parse/valid-usage.js';
import { select } from '../../../generator/select/index.js';
import { checkWording } from '../../../generator/update/wording.js';
import { corpus, corpusPath, loadRelease } from '../../support/corpus.js';
import { startMirror, validUsageJson } from '../../support/mirror.js';
import { needs } from '../../support/needs.js';
import { pinnedLayout } from '../../support/pinned.js';
import { ROOT, run, scratchFolder, vkts } from '../../support/run.js';

const PIN = readPin(ROOT)!;
const API_JSON = readFileSync(join(ROOT, 'registry/api.json'), 'utf8');
const SURFACE = ['--only', 'surface', '--no-format'];
const ENFORCED = listRules()
  .flatMap(({ id, source }) => (source === 'written' ? id : []))
  .filter((id) => /-\d{5}$/.test(id));

beforeEach(async () => {
  await startMirror();
});

test('in this repository, an update runs the conformance checks and watches the rules', async () => {
  const cwd = scratchFolder();
  for (const name of ['package.json', 'dist', 'registry', 'runtime', 'library', 'templates']) {
    cpSync(join(ROOT, name), join(cwd, name), { recursive: true });
  }
  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'), 'junction');
  const source = scratchFolder();
  writeFileSync(join(source, 'api.json'), API_JSON);

  const rules = Object.fromEntries(ENFORCED.map((id) => [id, 'x must suit VkSomethingEXT']));
  const usageJson = () => validUsageJson(PIN.version, rules);
  const wordingNow = () =>
    checkWording(ENFORCED, pinnedLayout.api, parseValidUsage(usageJson()), PIN).wording;
  const pinPath = join(cwd, 'registry/pin.json');
  const options = { only: ['surface'] };
  const pin = { ...JSON.parse(readFileSync(pinPath, 'utf8')), options, wording: wordingNow() };
  writeFileSync(pinPath, JSON.stringify(pin));

  const removed = 'VUID-VkSwapchainCreateInfoKHR-minImageCount-01272';
  const reworded = 'VUID-VkSwapchainCreateInfoKHR-preTransform-01279';
  const promoted = 'VUID-VkSwapchainCreateInfoKHR-compositeAlpha-01280';
  delete rules[removed];
  rules[reworded] = 'x must <em>not</em> suit VkSomethingEXT';
  rules[promoted] = '<code>x</code> must suit VkSomethingKHR';
  writeFileSync(join(source, 'validusage.json'), usageJson());
  const args = ['dist/cli/main.js', 'update', source, ...SURFACE];
  const { status, stdout, stderr } = await run(process.execPath, args, { cwd });
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/\nVerified \d+ codecs and [\d,]+ conformance checks\n/);
  expect(readFileSync(join(cwd, 'generated/commands.ts'), 'utf8')).toContain("'../runtime/");
  expect(stderr.split('\n').filter((line) => line.startsWith('warning'))).toEqual([
    `warning: ${removed} is enforced, but has been removed from ${PIN.version}`,
    `warning: ${reworded} is enforced, but has been reworded. It now reads: x must not suit VkSomethingEXT`,
  ]);

  // It records what the next update will compare with, for the rules of this selection.
  const recorded = readPin(cwd)!.wording!;
  expect(Object.keys(recorded)).toEqual(expect.arrayContaining([removed, reworded, promoted]));
  expect(wordingNow()).toMatchObject(recorded);
});

test('a registry on which the reference device does not conform is not pinned', async () => {
  const [cwd, source] = [scratchFolder(), join(scratchFolder(), 'api.json')];
  const acquire = /("name":"vkAcquireNextImageKHR".*)"VK_ERROR_OUT_OF_DATE_KHR",/;
  expect(API_JSON).toMatch(acquire);
  writeFileSync(source, API_JSON.replace(acquire, '$1'));
  const { status, stderr } = await vkts(['update', source, ...SURFACE], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/nothing has changed.*OUT_OF_DATE/s)]);
  expect([existsSync(join(cwd, 'registry')), existsSync(join(cwd, 'generated'))]).toEqual([
    false,
    false,
  ]);
});

describe('with the pinned release’s validusage.json', () => {
  needs(corpus);
  test('the pin has the wording of every hand-written rule (if not, run vkts update)', async () => {
    const text = readFileSync(corpusPath('registry', PIN.version, 'validusage.json'), 'utf8');
    const api = select((await loadRelease(PIN.version)).registry);
    expect(checkWording(ENFORCED, api, parseValidUsage(text), PIN)).toEqual({
      wording: PIN.wording,
      warnings: [],
    });
  });

  test('a move from 1.3.285 tells of the retirement of 01246', async () => {
    const retired = ['VUID-VkSurfaceCapabilities2EXT-supportedSurfaceCounters-01246'];
    const moveTo = async (version: string, pin: typeof PIN) => {
      const text = readFileSync(corpusPath('registry', version, 'validusage.json'), 'utf8');
      const api = select((await loadRelease(version)).registry);
      return checkWording(retired, api, parseValidUsage(text), pin);
    };
    const { wording, warnings } = await moveTo('1.3.285', PIN);
    expect(warnings).toEqual([]);
    expect((await moveTo('1.4.359', { ...PIN, version: '1.3.285', wording })).warnings).toEqual([
      `${retired[0]} is enforced, but has been removed from 1.4.359`,
    ]);
  });
});
