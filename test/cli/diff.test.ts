import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import type { Diff } from '../../generator/index.js';
import { startMirror, validUsageJson } from '../support/mirror.js';
import { scratchFolder, vkts } from '../support/run.js';
import { struct, tinyXml, writeTinyRegistry } from '../support/tiny-registry.js';

const OLD = { types: struct('VkGauge', ['uint32_t scale', 'uint32_t limit']) };
const NEW = {
  patch: 8,
  types: struct('VkGauge', ['uint32_t scale', 'uint64_t reading', 'uint32_t limit']),
  extensions: `<extension name="VK_EXT_oval" number="3" type="device" supported="vulkan" provisional="true">
    <require><enum offset="0" extends="VkWidgetKind" name="VK_WIDGET_KIND_OVAL_EXT"/></require>
  </extension>`,
};
const OLD_RULES = validUsageJson('1.0.7', {
  'VUID-VkGauge-scale-00001': '<code>scale</code> must be even',
  'VUID-VkGauge-limit-00002': 'limit must be above zero',
  'VUID-VkGauge-limit-00003': '<code>limit</code> must suit VkWidgetLabelEXT',
});
const NEW_RULES = validUsageJson('1.0.8', {
  'VUID-VkGauge-scale-00001': '<code>scale</code> must be odd',
  'VUID-VkGauge-limit-00003': '<a href="#limit">limit</a>\n must suit VkWidgetLabel',
  'VUID-VkGauge-reading-00004': '&lt;img src=x&gt; *a* | `b` [c](https://d) @e #1 \u001b[2J',
});

let cwd: string;
let mirror: Awaited<ReturnType<typeof startMirror>>;
beforeEach(async () => {
  mirror = await startMirror();
  cwd = scratchFolder();
  writeTinyRegistry(join(cwd, 'old'), OLD);
  writeTinyRegistry(join(cwd, 'new'), NEW);
  writeFileSync(join(cwd, 'old/validusage.json'), OLD_RULES);
  writeFileSync(join(cwd, 'new/validusage.json'), NEW_RULES);
});
const diff = (...args: string[]) => vkts(['diff', ...args], { cwd });

test('text opens with a summary and what breaks, and groups the rest', async () => {
  expect(await diff('old', 'new')).toMatchObject({
    status: 0,
    stderr: '',
    stdout: `Vulkan 1.0.7 → 1.0.8
6 changes, 1 breaking.

                  added  removed  renamed  deprecated  changed
  extensions          1
  structs                                                    1
  enumerants          1
  numbered VUIDs      1        1                             1

Breaking changes
  changed    struct    VkGauge (VK_VERSION_1_0)
                         size 8 → 24
                         alignment 4 → 8
                         moved: limit
                         reading: added
                           before  after  member   type
                                0      0  scale    uint32_t
                         *      –      8  reading  uint64_t
                         *      4     16  limit    uint32_t

VK_EXT_oval (provisional)
  added      extension VK_EXT_oval  device extension
  added      enumerant VK_WIDGET_KIND_OVAL_EXT  1000002000 in VkWidgetKind

VK_VERSION_1_0: numbered rules
  removed    VUID-VkGauge-limit-00002  limit must be above zero
  added      VUID-VkGauge-reading-00004  <img src=x> *a* | \`b\` [c](https://d) @e #1 [2J
  reworded   VUID-VkGauge-scale-00001
               was: scale must be even
               now: scale must be odd
`,
  });
  expect(mirror.requests).toEqual([]);
});

test('Markdown has tables, and no markup that came from the registry', async () => {
  const { stdout } = await diff('old', 'new', '--format', 'markdown');
  expect(stdout).toMatch(/^## Vulkan 1\.0\.7 → 1\.0\.8\n/);
  expect(stdout).toContain('\n  | 4 | 16 | limit | uint32\\_t |\n');
  expect(stdout).toContain(
    '<details><summary><b>VK_EXT_oval</b> (provisional): 2 changes</summary>',
  );
  expect(stdout).toContain(
    '&lt;img src=x&gt; \\*a\\* \\| \\`b\\` \\[c\\](https:&#8203;//d) @&#8203;e #&#8203;1 \\[2J',
  );
});

test('JSON has the two versions and the changes', async () => {
  const { stdout } = await diff('old', 'new', '--format', 'json', '--only', 'VkWidgetKind');
  expect(JSON.parse(stdout)).toEqual({
    from: '1.0.7',
    to: '1.0.8',
    changes: [
      {
        kind: 'enumerant',
        name: 'VK_WIDGET_KIND_OVAL_EXT',
        change: 'added',
        breaking: false,
        details: ['1000002000 in VkWidgetKind'],
        provider: 'VK_EXT_oval',
        provisional: true,
      },
    ],
  });
});

test('each report says what an added or a reworded rule now demands', async () => {
  const rules = {
    'VUID-VkGauge-scale-00001':
      '<code>scale</code> must be less than or equal to <code>limit</code>',
    'VUID-VkGauge-limit-00003': '<code>limit</code> must suit VkWidgetLabel',
    'VUID-VkGauge-reading-00004': '<code>reading</code> must not be <code>0</code>',
  };
  writeFileSync(join(cwd, 'new/validusage.json'), validUsageJson('1.0.8', rules));
  const report = async (format: string) => (await diff('old', 'new', '--format', format)).stdout;
  expect(await report('text')).toContain(`
  reworded   VUID-VkGauge-scale-00001
               was: scale must be even
               now: scale must be less than or equal to limit
               demands: scale must be at most limit
`);
  expect(await report('markdown')).toContain('\n  - demands: scale must be at most limit\n');
  const { changes } = JSON.parse(await report('json')) as Diff;
  expect(changes.flatMap(({ name, demands }) => (demands ? [[name, demands]] : []))).toEqual([
    ['VUID-VkGauge-reading-00004', 'reading must not be 0'],
    ['VUID-VkGauge-scale-00001', 'scale must be at most limit'],
  ]);
});

test.each([
  ['old new --fail-on breaking', 1],
  ['old new --fail-on breaking --only VkWidgetKind', 0],
  ['old new --fail-on any --only VkWidgetKind', 1],
  ['old old --fail-on any', 0],
  ['old new --format yaml', 2],
])('`vkts diff %s` exits %i', async (args, status) => {
  expect((await diff(...args.split(' '))).status).toBe(status);
});

test.each([
  ['gone', 'new'],
  ['old', 'gone'],
])('a missing source is named in `%s %s`', async (from, to) => {
  expect(await diff(from, to)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: 'error: gone cannot be read: there is no such file or folder\n',
  });
});

test('--abi chooses the layout', async () => {
  expect((await diff('old', 'new', '--abi', 'i386')).stdout).toMatch(/size 8 → 16\n +moved/);
});

test.each([
  ['is cut short', NEW_RULES.slice(0, 50), ': the file is malformed or truncated JSON'],
  ['is of another release', OLD_RULES, ' is for "1.0.7", but the registry is 1.0.8'],
])('a validusage.json that %s is only a warning', async (_what, text, cause) => {
  writeFileSync(join(cwd, 'new/validusage.json'), text);
  const { status, stdout, stderr } = await diff('old', 'new');
  expect(status).toBe(0);
  expect(stderr).toContain(`${join('new', 'validusage.json')}${cause}`);
  expect(stdout).toContain('Numbered VUIDs were not compared');
});

test('against the pin, the project’s selection holds and both releases’ rules are fetched', async () => {
  await vkts(['update', 'old', '--only', 'VkGauge', '--no-format'], { cwd });
  Object.assign(mirror.files, {
    'v1.0.7/registry/validusage.json': OLD_RULES,
    'v1.0.8/registry/validusage.json': NEW_RULES,
    'v1.0.8/registry/vk.xml': tinyXml(NEW),
  });
  expect((await diff('new')).stdout).toMatch(
    /^Vulkan 1\.0\.8 → 1\.0\.7 \(only VkGauge\)\n1 change,/,
  );
  expect(mirror.requests).toEqual([]);
  expect((await diff('pinned', '1.0.8')).stdout).toContain('reworded   VUID-VkGauge-scale-00001');
  expect((await diff('old', 'new')).stdout).toContain('VK_EXT_oval');
});
