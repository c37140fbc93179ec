import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { diff, loadRegistry } from '../../../generator/index.js';
import { formatApiJson } from '../../../generator/parse/api-json.js';
import { select } from '../../../generator/select/index.js';
import { writeFiles } from '../../support/bindings.js';
import { corpus, loadRelease } from '../../support/corpus.js';
import { startMirror } from '../../support/mirror.js';
import { pinned } from '../../support/pinned.js';
import { ROOT, scratchFolder, vkts } from '../../support/run.js';
import { FACTS_XML } from '../../support/tiny-facts.js';
import { tinyRegistry } from '../../support/tiny-registry.js';

/** The api.json that vkts 0.1.0 wrote for `FACTS_XML`. */
const FORMAT_1 = readFileSync(new URL('format-1.api.txt', import.meta.url), 'utf8');
const FORMAT_2 = formatApiJson(tinyRegistry(FACTS_XML).registry);
const SHA256 = { 'vk.xml': createHash('sha256').update(FACTS_XML).digest('hex') };

let cwd: string;
let mirror: Awaited<ReturnType<typeof startMirror>>;
const here = (...args: string[]) => vkts(args, { cwd });
const stored = (project = cwd) => readFileSync(join(project, 'registry/api.json'), 'utf8');
const warningsIn = (stderr: string) => stderr.match(/^warning: .*/gm) ?? [];

function pin(api: string, version: string, sha256?: object): void {
  const options = { only: ['VkExtent2D'], format: false };
  const text = JSON.stringify({ format: 'vkts-pin', formatVersion: 1, version, sha256, options });
  writeFiles(
    cwd,
    new Map([
      ['registry/api.json', api],
      ['registry/pin.json', text],
    ]),
  );
}

beforeEach(async () => {
  mirror = await startMirror({ 'v1.0.7/registry/vk.xml': FACTS_XML });
  cwd = scratchFolder();
  pin(FORMAT_1, '1.0.7', SHA256);
});

test('it opens whole, and is written back as it was', async () => {
  expect(formatApiJson((await loadRegistry(cwd)).registry)).toBe(FORMAT_1);
  expect(formatApiJson(tinyRegistry(FACTS_XML).registry, 1)).toBe(FORMAT_1);
});

test('it borrows the facts of the names that the shipped registry has too', async () => {
  const api = select((await loadRegistry(cwd)).registry);
  expect([...api.formats.keys()]).toEqual(['VK_FORMAT_R8_UNORM', 'VK_FORMAT_R8_UINT']);
  expect(api.formats.get('VK_FORMAT_R8_UINT')?.class).toBe('8-bit');
  expect(api.commands.get('vkCmdDraw')?.queues).toEqual(['VK_QUEUE_GRAPHICS_BIT']);
  expect(api.commands.get('vkCmdPolish')?.queues).toBeUndefined();
  expect(api.types.get('VkPhysicalDeviceLimits')).toMatchObject({
    members: [
      expect.not.objectContaining({ limitType: expect.anything() }),
      { limitType: ['max'] },
    ],
  });
  expect(api.spirvCapabilities.has('Int64')).toBe(true);
  expect(api.spirvCapabilities.has('Float64')).toBe(false);
});

test('it borrows across a promotion', async ({ skip }) => {
  skip(!corpus.isMet, corpus.reason);
  pin(formatApiJson((await loadRelease('1.2.170')).registry, 1), '1.2.170');
  const api = select((await loadRegistry(cwd)).registry);
  expect(api.formats.get('VK_FORMAT_A4R4G4B4_UNORM_PACK16_EXT')?.blockSize).toBe(2);
  expect(api.commands.get('vkCmdSetCullModeEXT')?.tasks).toEqual(['state']);
});

test('what it lacks or has borrowed is no change', async () => {
  const xml = tinyRegistry(FACTS_XML);
  expect([(await diff(cwd, xml)).changes, (await diff(xml, cwd)).changes]).toEqual([[], []]);
});

test('it generates offline with one warning, whose command upgrades it', async () => {
  const { status, stderr } = await here('generate');
  expect([status, mirror.requests, stored()]).toEqual([0, [], FORMAT_1]);
  expect(warningsIn(stderr)).toEqual([expect.stringContaining('run `vkts update 1.0.7`')]);

  expect((await here('update', '1.0.7')).stdout).toContain('No changes.');
  expect(stored()).toBe(FORMAT_2);
  expect(await here('generate', '--check')).toMatchObject({ status: 0, stderr: '' });
});

test('`update pinned` keeps format 1 until the release is in the cache', async () => {
  const { status, stderr } = await here('update', 'pinned');
  expect([status, mirror.requests, stored()]).toEqual([0, [], FORMAT_1]);
  expect(warningsIn(stderr)).toHaveLength(1);

  await loadRegistry('1.0.7');
  mirror.stop();
  expect(warningsIn((await here('update', 'pinned')).stderr)).toEqual([]);
  expect(stored()).toBe(FORMAT_2);
});

test('`update pinned` upgrades the shipped release offline, but not a fork of it', async () => {
  const [api, { version }] = [formatApiJson(pinned.registry, 1), pinned.registry];
  pin(api, version, SHA256);
  expect((await here('update', 'pinned')).status).toBe(0);
  expect(stored() === api).toBe(true);

  pin(api, version, JSON.parse(readFileSync(join(ROOT, 'registry/pin.json'), 'utf8')).sha256);
  expect((await here('generate')).stderr).toContain('run `vkts update pinned`');
  expect(warningsIn((await here('update', 'pinned')).stderr)).toEqual([]);
  expect([stored() === stored(ROOT), mirror.requests]).toEqual([true, []]);
});

test.each([
  [
    '"formatVersion":2',
    '"formatVersion":3',
    "the file's format version is 3, but this vkts reads only 1 or 2. Upgrade vkts.",
  ],
  [
    '"formatVersion":2',
    '"formatVersion":"2"',
    'formatVersion is "2", but must be the number 1 or 2',
  ],
  ['"formatVersion":2,', '', 'formatVersion is missing, but must be the number 1 or 2'],
  ['"commands":[\n', '"orders":[\n', 'commands is missing'],
  ['"name":"void"', '"label":"void"', 'types[0]: name is missing'],
  ['"blockSize":8', '"blockSize":"8"', 'VK_FORMAT_WIDGET: blockSize is "8", but must be a number'],
  [
    '"inside"',
    '"beside"',
    'vkCmdPolish: renderPass is "beside", but must be "inside" or "outside" or "both"',
  ],
  [
    'VK_EXT_b)',
    'VK_EXT_b',
    'VK_EXT_wax: the depends expression "VK_EXT_widget_label+(VK_EXT_a,VK_EXT_b" cannot be read: it ends where ")" should be',
  ],
])('a format 2 file with %j turned into %j is refused', async (from, to, message) => {
  pin(FORMAT_2.replace(from, to), '1.0.7');
  await expect(loadRegistry(cwd)).rejects.toMatchObject({
    message: `${join(cwd, 'registry/api.json')}: ${message}`,
  });
});
