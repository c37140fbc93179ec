import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import type { Coverage } from '../../generator/coverage/tally.js';
import { listRules } from '../../library/validate.js';
import { startMirror } from '../support/mirror.js';
import { scratchFolder, vkts } from '../support/run.js';
import { writeGaugeRelease } from '../support/tiny-rules.js';

let cwd: string;
beforeEach(async () => {
  await startMirror();
  cwd = scratchFolder();
  writeGaugeRelease(join(cwd, 'sdk'));
});
const coverage = (...args: string[]) => vkts(['coverage', '--registry', 'sdk', ...args], { cwd });

test('it counts by struct, and lists the phrases that stop the most sentences', async () => {
  const { status, stdout } = await coverage();
  expect(status).toBe(0);
  expect(stdout).toBe(`Structs
  enforced  compiled  written
    1 of 3         1        0  VkDial
    2 of 3         2        0  VkGauge

Shaders have 1 rule, which vkts cannot see.

The commonest phrases that do not compile yet
  sentences  phrase                as in
          2  please the widget ’s  VUID-VkGauge-limit-90003

Vulkan 1.0.7, numbered rules enforced: 3 of 7
3 compiled (3 as warnings), 0 written by hand
Distinct sentences enforced: 2 of 5
Hand-written rules are not counted: they are known for a pin, and for the shipped release.
`);
});

test('a pattern narrows it, and a name that matches nothing is an error', async () => {
  const counts = { total: 3, enforced: 1, compiled: 1, written: 0, warnings: 1 };
  expect(JSON.parse((await coverage('vkd*', '--json')).stdout)).toMatchObject({
    ...counts,
    sentences: { total: 2, enforced: 1 },
    entities: [{ name: 'VkDial', kind: 'struct', ...counts }],
    phrases: [{ sentences: 1, id: 'VUID-VkDial-turns-90004' }],
  });
  expect(await coverage('VkGuage(')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('matches "VkGuage(". Did you mean VkGauge?'),
  });
});

test('--unreviewed prints each sentence once, beside its predicate', async () => {
  const { stdout } = await coverage('--unreviewed');
  expect(stdout.replace(/^[\da-f]{12} /gm, 'FINGERPRINT ')).toBe(
    `FINGERPRINT  VUID-VkDial-scale-90001 and 1 like it
  says:    scale must not be less than 3
  demands: scale must be at least 3

FINGERPRINT  VUID-VkGauge-limit-90002
  says:    limit must be less than or equal to scale
  demands: limit must be at most scale

Vulkan 1.0.7: 2 sentences to review, in 3 rules
`,
  );
});

test('with no validusage.json, it counts what the validators list, and says what is missing', async () => {
  const { stdout, stderr } = await vkts(['coverage', '--json'], { cwd });
  const listed = listRules().filter(({ id }) => /^VUID-.*-\d{5}$/.test(id));
  const count = (source: string) => listed.filter((rule) => rule.source === source).length;
  expect(stderr).toBe('');
  expect(JSON.parse(stdout) as Coverage).toMatchObject({
    total: null,
    enforced: listed.length,
    compiled: count('compiled'),
    written: count('written'),
    phrases: [],
    missing: [expect.stringContaining('need a validusage.json')],
  });
});
