import { expect, test } from 'vitest';
import { compare } from '../../../generator/diff/compare.js';
import { FACTS_XML } from '../../support/tiny-facts.js';
import { tinyRegistry } from '../../support/tiny-registry.js';

type Edit = [pattern: string | RegExp, replacement: string];

function changesAfter([pattern, replacement]: Edit, only: string[] = [], isReversed = false) {
  const edited = FACTS_XML.replace(pattern, replacement);
  expect(edited).not.toBe(FACTS_XML);
  const [from, to] = isReversed ? [edited, FACTS_XML] : [FACTS_XML, edited];
  const { changes } = compare(tinyRegistry(from), tinyRegistry(to), {
    api: 'vulkan',
    abi: 'lp64',
    only,
  });
  expect(changes.filter(({ breaking }) => breaking)).toEqual([]);
  return changes.map(({ kind, name, details }) => `${kind} ${name}: ${details.join('; ')}`);
}

const stage = (name: string, attributes = '') =>
  `<syncpipelinestage${attributes}>VK_STAGE_${name}</syncpipelinestage>`;
const STAGES = /<syncpipelinestage[^]*<\/syncpipelinestage>/;
const CHECK = stage('CHECK', ' order="None"');

test.each<[Edit, string]>([
  [['blockSize="8"', 'blockSize="16"'], 'enum VkFormat: VK_FORMAT_WIDGET: block size 8 → 16'],
  [['"3,2,1"', '"2,3,1"'], 'enum VkFormat: VK_FORMAT_WIDGET: block extent 3×2×1 → 2×3×1'],
  [['class="widget"', 'class="byte"'], 'enum VkFormat: VK_FORMAT_WIDGET: class widget → byte'],
  [['"UINT"', '"SINT"'], 'enum VkFormat: VK_FORMAT_R8_UINT: components (R 8 UINT) → (R 8 SINT)'],
  [
    [/<format name="VK_FORMAT_WIDGET"[^]*?<\/format>/, ''],
    'enum VkFormat: VK_FORMAT_WIDGET: no longer described',
  ],
  [
    ['queues="compute"', 'queues="graphics"'],
    'command vkCmdDraw: queues VK_QUEUE_COMPUTE_BIT → VK_QUEUE_GRAPHICS_BIT',
  ],
  [['"inside"', '"both"'], 'command vkCmdPolish: render pass scope inside → both'],
  [
    ['tasks="state"', '$& videocoding="inside"'],
    'command vkCmdDraw: video coding scope outside → inside',
  ],
  [
    ['"primary,secondary"', '"primary"'],
    'command vkCmdPolish: command buffer levels primary and secondary → primary',
  ],
  [['tasks="state"', 'tasks="action"'], 'command vkCmdDraw: tasks state → action'],
  [
    ['rendering="true"', 'rendering="false"'],
    'command vkCmdPolish: no longer affected by conditional rendering',
  ],
  [
    ['"max,pot"', '"min,pot"'],
    'struct VkPhysicalDeviceLimits: maxWidgets: limit type max pot → min pot',
  ],
  [
    ['"polish,wax"', '"polish"'],
    'version VK_VERSION_1_0: now requires the feature polish; no longer requires the feature polish or wax',
  ],
  [
    ['::polish,VK_EXT_a', '::polish'],
    'extension VK_EXT_wax: requires the feature wax if VkPhysicalDeviceFeatures::polish or VK_EXT_a → if VkPhysicalDeviceFeatures::polish',
  ],
  [
    ['<enable version="VK_VERSION_1_0"/>', ''],
    'version VK_VERSION_1_0: no longer enables the SPIR-V capability Polish',
  ],
  [
    ['<enable extension="VK_EXT_wax"/>', '$&<enable extension="VK_EXT_widget_label"/>'],
    'extension VK_EXT_widget_label: now enables the SPIR-V extension SPV_EXT_wax',
  ],
  [
    ['"VK_EXT_wax,VK_EXT_a"', '"VK_VERSION_1_0"'],
    'struct VkPhysicalDeviceFeatures: enables the SPIR-V capability Polish by polish if VK_EXT_wax or VK_EXT_a → if VK_VERSION_1_0',
  ],
  [
    ['queues="graphics"/>', 'queues="graphics,compute"/>'],
    'enum VkPipelineStageFlagBits2: VK_STAGE_CUT: now runs on VK_QUEUE_COMPUTE_BIT',
  ],
  [
    ['CUT,VK_STAGE_SAND', 'CUT'],
    'enum VkPipelineStageFlagBits2: VK_STAGE_ALL: no longer includes VK_STAGE_SAND',
  ],
  [
    ['<syncsupport stage="VK_STAGE_SAND"/>', ''],
    'enum VkAccessFlagBits2: VK_ACCESS_TOUCH: happens in VK_STAGE_SAND → any stage',
  ],
  [
    [STAGES, CHECK + stage('SAND') + stage('CUT')],
    'enum VkPipelineStageFlagBits2: the shaping pipeline has its stages in another order',
  ],
  [[CHECK, ''], 'enum VkPipelineStageFlagBits2: the shaping pipeline no longer has VK_STAGE_CHECK'],
])('a change of meaning is reported: %j', (edit, expected) => {
  expect(changesAfter(edit)).toEqual([expected]);
});

test.each<[string, Edit]>([
  ['respelt queues', ['"graphics,compute"', '"VK_QUEUE_COMPUTE_BIT,VK_QUEUE_GRAPHICS_BIT"']],
  ['reordered tasks', ['"action,state"', '"state,action"']],
  ['a reordered limit type', ['"max,pot"', '"pot,max"']],
  ['a default spelt out', ['tasks="state"', '$& videocoding="outside"']],
  ['a block extent spelt out', ['texelsPerBlock="1"', '$& blockExtent="1,1,1"']],
  ['a renamed class', [/class="byte"/g, 'class="8-bit"']],
  ['a format under its alias', ['<format name="VK_FORMAT_WIDGET', '$&_EXT']],
  ['a struct under its alias', [/(struct="|depends=")VkPhysicalDeviceFeatures/g, '$&KHR']],
  ['a version named by its macro', ['version="VK_VERSION', 'version="VK_API_VERSION']],
  ['reordered choices of feature', ['"polish,wax"', '"wax,polish"']],
  ['reordered requirements', ['"VK_EXT_wax,VK_EXT_a"', '"VK_EXT_a,VK_EXT_wax"']],
  [
    'a depends multiplied out',
    [
      'VK_EXT_widget_label+(VK_EXT_a,VK_EXT_b)',
      '(VK_EXT_b+VK_EXT_widget_label),(VK_EXT_widget_label+VK_EXT_a)',
    ],
  ],
  ['a renamed pipeline', ['"shaping"', '"forming"']],
  ['an unordered stage listed elsewhere', [STAGES, stage('CUT') + stage('SAND') + CHECK]],
  ['an era without tables', [/<formats>[^]*<\/sync>/, '']],
  [
    'an era without these attributes',
    [/\s(tasks|videocoding|limittype|conditionalrendering)="[^"]*"/g, ''],
  ],
  ['an era without required features', [/<feature name[^>]*>/g, '']],
])('%s is no change, in either direction', (_what, edit) => {
  expect([changesAfter(edit), changesAfter(edit, [], true)]).toEqual([[], []]);
});

test('--only leaves out the facts of what it leaves out', () => {
  const edit: Edit = ['blockSize="8"', 'blockSize="16"'];
  expect(changesAfter(edit, ['vkCreateWidget'])).toEqual([]);
  expect(changesAfter(edit, ['VkFormat'])).toHaveLength(1);
});
