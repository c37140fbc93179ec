import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compare } from '../../../generator/diff/compare.js';
import { layoutOf, sourcesOf, writeFiles } from '../../support/bindings.js';
import { scratchFolder, tsc } from '../../support/run.js';
import { struct, tinyRegistry, tinyXml } from '../../support/tiny-registry.js';

const BASE = tinyXml({
  types: `<type category="struct" name="VkExtent2DKHR" alias="VkExtent2D"/>
    ${struct('VkGauge', ['uint64_t reading', 'uint32_t scale'])}`,
  require:
    '<enum name="VK_WIDGET_KIND_ROUND_KHR" extends="VkWidgetKind" alias="VK_WIDGET_KIND_ROUND"/>',
});

/** It touches all that the edits below do, so the compiler can say which of them break it. */
const PROGRAM = `
import * as vk from './index.js';
import type { InstanceCommands } from './commands.js';
declare const commands: InstanceCommands, instance: vk.VkInstance;
const extent: vk.VkExtent2DKHR = { width: 1, height: 1 };
const label = { sType: vk.VK_STRUCTURE_TYPE_WIDGET_LABEL_EXT, label: 'a' };
const info = { kind: vk.VK_WIDGET_KIND_ROUND_KHR, extent, pNext: [label] };
export const widget: vk.VkWidget = commands.vkCreateWidget(instance, info);
export const bytes = vk.encode(vk.VkGauge, { reading: 1n, scale: 2 });
export const scale: number = vk.decode(vk.VkGauge, bytes).scale;
`;

type Edit = [pattern: string | RegExp, replacement: string];
const SCALE = '<type>uint32_t</type> <name>scale</name></member>';

/** What happens, the edit that does it, and what the diff must say of it. */
const EDITS: [string, Edit, string][] = [
  [
    'a type alias goes',
    [/<type [^>]*name="VkExtent2DKHR"[^>]*>/g, ''],
    'removed VkExtent2DKHR: alias of VkExtent2D',
  ],
  [
    'a value alias goes',
    [/<enum name="VK_WIDGET_KIND_ROUND_KHR".*?>/, ''],
    'removed VK_WIDGET_KIND_ROUND_KHR: alias of VK_WIDGET_KIND_ROUND',
  ],
  [
    'a member is renamed',
    ['<name>scale<', '<name>unit<'],
    'changed VkGauge: scale: renamed to unit',
  ],
  [
    'a member becomes required',
    [/optional="true"(?=><type>VkWidgetFlags)/, ''],
    'changed VkWidgetCreateInfo: flags: now required',
  ],
  [
    'a member becomes a bigint',
    [SCALE, SCALE.replace('32', '64')],
    'changed VkGauge: scale: type uint32_t → uint64_t',
  ],
  [
    'a struct stops extending',
    ['structextends="VkWidgetCreateInfo"', ''],
    'changed VkWidgetLabelEXT: no longer extends VkWidgetCreateInfo',
  ],
  [
    'a success code comes',
    ['"VK_SUCCESS" errorcodes', '"VK_SUCCESS,VK_INCOMPLETE" errorcodes'],
    'changed vkCreateWidget: its wrapper now returns the VkResult',
  ],
  [
    'a parameter comes',
    ['<name>instance</name></param>', '$&<param><type>uint32_t</type> <name>id</name></param>'],
    'changed vkCreateWidget: parameters (instance, pCreateInfo, pWidget) → (instance, id, pCreateInfo, pWidget)',
  ],
  [
    'an error code goes',
    [' errorcodes="VK_ERROR_OUT_OF_HOST_MEMORY"', ''],
    'changed vkCreateWidget: no longer fails with VK_ERROR_OUT_OF_HOST_MEMORY',
  ],
  [
    'a parameter is renamed',
    ['<name>pWidget<', '<name>pResult<'],
    'changed vkCreateWidget: pWidget: renamed to pResult',
  ],
  [
    'a member fills the padding',
    [SCALE, `$&<member>${SCALE.replace('scale', 'bias')}`],
    'changed VkGauge: bias: added',
  ],
  [
    'a number becomes a mask',
    [`<member >${SCALE}`, `<member optional="true">${SCALE.replace('uint32_t', 'VkWidgetFlags')}`],
    'changed VkGauge: scale: type uint32_t → VkWidgetFlags',
  ],
  [
    'a struct is promoted',
    [
      /<type category="struct" name="VkWidgetLabelEXT"/,
      '$& alias="VkWidgetLabel"/><type category="struct" name="VkWidgetLabel"',
    ],
    'renamed VkWidgetLabel: was VkWidgetLabelEXT, which stays as an alias',
  ],
];

function changesAfter([pattern, replacement]: Edit, only: string[] = []) {
  const edited = tinyRegistry(BASE.replace(pattern, replacement));
  return compare(tinyRegistry(BASE), edited, { api: 'vulkan', abi: 'lp64', only }).changes;
}

test.each(EDITS)('%s', (_what, edit, expected) => {
  const told = changesAfter(edit).map(
    ({ change, name, details }) => `${change} ${name}: ${details[0]}`,
  );
  expect(told).toContain(expected);
});

test('a change is breaking exactly when the compiler refuses a program after it', async () => {
  const folder = scratchFolder();
  const texts = [
    BASE,
    ...EDITS.map(([, [pattern, replacement]]) => BASE.replace(pattern, replacement)),
  ];
  texts.forEach((text, index) => {
    const files = sourcesOf(layoutOf(tinyRegistry(text))).set('program.ts', PROGRAM);
    writeFiles(join(folder, `case-${index}`), files);
  });
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'preserve',
    target: 'esnext',
    types: [],
  };
  writeFileSync(
    join(folder, 'tsconfig.json'),
    JSON.stringify({ compilerOptions, include: ['*/program.ts'] }),
  );
  const { stdout } = await tsc(['--project', '.'], { cwd: folder });

  const isRefused = (index: number) => stdout.includes(`case-${index}/program.ts`);
  expect(isRefused(0), stdout).toBe(false);
  expect(EDITS.map(([what, edit]) => [what, changesAfter(edit).some((c) => c.breaking)])).toEqual(
    EDITS.map(([what], index) => [what, isRefused(index + 1)]),
  );
});

test.each<[string, Edit, string[]]>([
  [
    'a value',
    ['value="0" name="VK_WIDGET_KIND_ROUND"', 'value="4" name="VK_WIDGET_KIND_ROUND"'],
    ['VkWidgetCreateInfo', 'VK_WIDGET_KIND_ROUND', 'VK_WIDGET_KIND_ROUND_KHR'],
  ],
  [
    'an sType',
    ['offset="0"', 'offset="1"'],
    ['VkWidgetLabelEXT', 'VK_STRUCTURE_TYPE_WIDGET_LABEL_EXT'],
  ],
  ['an array size', ['value="16"', 'value="15"'], ['VkWidgetLabelEXT', 'VK_MAX_LABEL_SIZE']],
  [
    'a nested struct',
    ['uint32_t</type> <name>height', 'uint64_t</type> <name>height'],
    ['VkExtent2D', 'VkWidgetCreateInfo'],
  ],
  ['a number’s encoding', [SCALE, SCALE.replace('uint32_t', 'float')], ['VkGauge']],
  ['a macro', ['&lt;&lt; 12', '&lt;&lt; 11'], ['VK_MAKE_API_VERSION']],
  ['a revision', ['value="1" name="VK_EXT', 'value="2" name="VK_EXT'], []],
])('new bytes for %s break all that they reach', (_what, edit, names) => {
  const changes = changesAfter(edit);
  expect(changes).not.toEqual([]);
  expect(changes.filter(({ breaking }) => breaking).map(({ name }) => name)).toEqual(names);
});

test.each<[string, Edit]>([
  ['the release number', ['</name> 7<', '</name> 8<']],
  ['a cast in a macro', ['((major) &lt;', '((uint32_t)(major) &lt;']],
  ['how a value is spelt', ['bitpos="1"', 'value="0x00000002"']],
  ['a dependency that always holds', ['type="instance"', '$& depends="VK_VERSION_1_0"']],
])('%s is no change', (_what, edit) => {
  expect(BASE.replace(...edit)).not.toBe(BASE);
  expect(changesAfter(edit)).toEqual([]);
});

test('implicit VUIDs come with an attribute, and follow a promotion', () => {
  const rulesAfter = (what: string) =>
    changesAfter(EDITS.find(([name]) => name === what)![1]).filter(({ kind }) => kind === 'vuid');
  expect(rulesAfter('a member becomes required')).toMatchObject([
    { change: 'added', name: 'VUID-VkWidgetCreateInfo-flags-requiredbitmask' },
  ]);
  expect(rulesAfter('a struct is promoted')).toMatchObject([
    { change: 'renamed', oldName: 'VUID-VkWidgetLabelEXT-label-parameter' },
    { change: 'renamed', name: 'VUID-VkWidgetLabel-sType-sType' },
  ]);
});

test('--only keeps what a selection needs, under the name that either side has', () => {
  const widening: Edit = ['uint32_t</type> <name>height', 'uint64_t</type> <name>height'];
  expect(changesAfter(widening, ['VkGauge'])).toEqual([]);
  expect(changesAfter(widening, ['vkCreateWidget'])).toHaveLength(2);
  expect(changesAfter(['offset="0"', 'offset="1"'], ['VkGauge'])).toEqual([]);
  const newCode: Edit = ['value="-1"', 'value="-2"'];
  expect(changesAfter(newCode, ['VkGauge'])).toEqual([]);
  expect(changesAfter(newCode, ['vkCreateWidget'])).toHaveLength(1);
  expect(changesAfter(EDITS.at(-1)![1], ['VkWidgetLabel'])[0]?.change).toBe('renamed');
  expect(() => changesAfter(widening, ['VkGuage'])).toThrow('Did you mean VkGauge?');
});

test('what a selection ceases to need is gone from its package', () => {
  const edit: Edit = ['<type>VkExtent2D</type> <name>extent', '<type>uint64_t</type> <name>extent'];
  expect(changesAfter(edit, ['vkCreateWidget'])[0]).toMatchObject({
    name: 'VkExtent2D',
    change: 'removed',
    details: ['still in the registry, but nothing selected needs it'],
  });
});
