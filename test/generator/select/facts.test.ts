import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadRegistry } from '../../../generator/index.js';
import { formatApiJson, parseApiJson } from '../../../generator/parse/api-json.js';
import { select } from '../../../generator/select/index.js';
import { corpus, corpusPath, loadRelease, RELEASES } from '../../support/corpus.js';
import { needs } from '../../support/needs.js';
import { FACTS_XML } from '../../support/tiny-facts.js';
import { tinyRegistry } from '../../support/tiny-registry.js';

describe('with the corpus', () => {
  needs(corpus);
  const OTHERS = ['1.2.160', '1.3.216', 'sc-1.0.16'];
  const apiOf = async (version: string, selection = {}) =>
    select((await loadRelease(version)).registry, selection);

  test.each([...RELEASES, ...OTHERS])('%s keeps as many facts as its text has', async (version) => {
    const path = corpusPath(
      OTHERS.includes(version) ? 'registry-more' : 'registry',
      version,
      'vk.xml',
    );
    const xml = readFileSync(path, 'utf8').replace(/<!--[^]*?-->/g, '');
    const { registry, warnings } = await (OTHERS.includes(version)
      ? loadRegistry(path)
      : loadRelease(version));
    const json = formatApiJson(registry);
    const count = (text: string, pattern: string) =>
      text.match(new RegExp(pattern, 'g'))?.length ?? 0;

    expect(warnings).toEqual([]);
    expect(parseApiJson(json)).toEqual(registry);
    for (const [tag, table = []] of [
      ['format', registry.formats],
      ['spirvextension', registry.spirvExtensions],
      ['spirvcapability', registry.spirvCapabilities],
      ['syncstage', registry.syncStages],
      ['syncaccess', registry.syncAccesses],
      ['syncpipeline', registry.syncPipelines],
    ] as const) {
      expect(table.length, tag).toBe(count(xml, `<${tag} `));
    }
    for (const [pattern, key] of [
      [' queues="', 'queues'],
      [' renderpass="', 'renderPass'],
      [' cmdbufferlevel="', 'commandBufferLevels'],
      [' videocoding="', 'videoCoding'],
      [' tasks="', 'tasks'],
      [' conditionalrendering="', 'conditionalRendering'],
      [' allownoqueues="', 'allowNoQueues'],
      [' limittype="', 'limitType'],
      [' externsync="', 'externSync'],
      ['<component ', 'numericFormat'],
      ['<plane ', 'compatible'],
      ['<spirvimageformat ', 'spirvImageFormat'],
      ['<feature [^>]*struct="', 'anyOf'],
    ] as const) {
      expect(count(json, `"${key}":`), key).toBe(count(xml, pattern));
    }
  });

  test('1.4.359 says what the specification does', async () => {
    const api = await apiOf('1.4.359');
    expect([api.formats.size, api.spirvCapabilities.size]).toEqual([297, 204]);
    expect(api.formats.get('VK_FORMAT_BC1_RGB_UNORM_BLOCK')).toMatchObject({
      class: 'BC1_RGB',
      blockSize: 8,
      blockExtent: [4, 4, 1],
      compressed: 'BC',
    });
    expect(api.formats.get('VK_FORMAT_G8_B8R8_2PLANE_420_UNORM')?.planes?.[1]).toEqual({
      index: 1,
      widthDivisor: 2,
      heightDivisor: 2,
      compatible: 'VK_FORMAT_R8G8_UNORM',
    });
    expect(api.commands.get('vkCmdDraw')).toMatchObject({
      renderPass: 'inside',
      videoCoding: 'outside',
      tasks: ['action'],
      conditionalRendering: true,
    });
    expect(api.requiredFeatures.get('VK_VERSION_1_0')).toEqual([
      { struct: 'VkPhysicalDeviceFeatures', anyOf: ['robustBufferAccess'] },
    ]);
    expect(api.waivedFeatures.get('VK_KHR_portability_subset')?.[0]?.anyOf).toEqual([
      'robustBufferAccess',
    ]);
    expect(api.requiredFeatures.get('VK_VERSION_1_2')).toContainEqual({
      struct: 'VkPhysicalDeviceVulkan12Features',
      anyOf: ['drawIndirectCount'],
      when: { kind: 'name', name: 'VK_KHR_draw_indirect_count' },
    });
    expect(api.dependencies.get('VK_KHR_swapchain')).toEqual({
      kind: 'name',
      name: 'VK_KHR_surface',
    });
    // The XML lists this stage by an alias.
    expect(api.syncPipelines.get('transfer')?.stages.at(-1)?.name).toBe(
      'VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT',
    );
  });

  test.each(RELEASES)('%s has queues as enumerants', async (version) => {
    const { commands } = await apiOf(version);
    expect(commands.get('vkCmdDraw')?.queues).toEqual(['VK_QUEUE_GRAPHICS_BIT']);
    expect(commands.get('vkQueueBindSparse')?.queues).toEqual(['VK_QUEUE_SPARSE_BINDING_BIT']);
  });

  test('Vulkan SC does not require what it removes', async () => {
    const required = async (api: string) =>
      (await apiOf('1.4.359', { api })).requiredFeatures
        .get('VK_VERSION_1_1')
        ?.flatMap((f) => f.anyOf);
    expect(await required('vulkan')).toContain('multiview');
    expect(await required('vulkansc')).not.toContain('multiview');
  });
});

test('--only keeps the entries that are about the selection', () => {
  const { registry } = tinyRegistry(FACTS_XML);
  const sizes = (name: string) => {
    const api = select(registry, { only: [name] });
    return [api.formats, api.spirvExtensions, api.syncStages, api.requiredFeatures].map(
      (t) => t.size,
    );
  };
  expect(sizes('VkExtent2D')).toEqual([0, 0, 0, 0]);
  expect(sizes('VkFormat')).toEqual([3, 0, 0, 0]);
  expect(sizes('VK_EXT_wax')).toEqual([0, 1, 0, 1]);
  expect(sizes('VkPipelineStageFlagBits2')).toEqual([0, 0, 2, 0]);
});

test('a registry that has depends as text alone is selected in the same way', () => {
  const { registry } = tinyRegistry(FACTS_XML);
  const extensions = registry.extensions.map((item) => ({ ...item, dependsTree: undefined }));
  const api = select({ ...registry, extensions }, { only: ['VK_EXT_wax'] });
  expect([...api.extensions.keys()]).toEqual(['VK_EXT_widget_label', 'VK_EXT_wax']);
});

test.each([
  ['tasks="state"', 'tasks="nap"', 'the unknown tasks value "nap" is ignored'],
  ['queues="compute"', 'queues="quantum"', 'the unknown queues value "quantum" is ignored'],
  [
    'blockSize="8"',
    'blockSize="big"',
    'the <format> "VK_FORMAT_WIDGET" is left out: blockSize is "big", which is not a whole number',
  ],
  ['class="widget"', 'class="*/ run()"', 'class is "*/ run()", which is not a name of plain words'],
])('%s turned into %s is one warning', (from, to, warning) => {
  expect(tinyRegistry(FACTS_XML.replace(from, to)).warnings).toEqual([
    expect.stringContaining(warning),
  ]);
});
