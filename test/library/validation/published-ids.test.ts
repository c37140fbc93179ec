import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { listRules } from '../../../library/validate.js';
import { loadRegistry } from '../../../generator/index.js';
import { implicitRules } from '../../../generator/rules/index.js';
import { layoutOf } from '../../support/bindings.js';
import { corpus, corpusPath, loadRelease } from '../../support/corpus.js';
import { needs, SYSTEM_REGISTRY, systemRegistry } from '../../support/needs.js';
import { idsOf, IMPLICIT_ID, packageOf } from './support/package.js';

function publishedIn(folder: string): string[] {
  const { validation } = JSON.parse(readFileSync(join(folder, 'validusage.json'), 'utf8'));
  const rules: any[] = Object.values<object>(validation).flatMap((entity) =>
    Object.values(entity).flat(),
  );
  return implicit(rules.map(({ vuid }) => vuid));
}

function implicit(ids: readonly string[]): string[] {
  return [...new Set(ids.filter((id) => IMPLICIT_ID.test(id)))].sort();
}

test('the pin has 6,894 implicit rules, and lists each once under its entity', () => {
  const rules = listRules();
  expect(implicit(idsOf(rules))).toHaveLength(6894);
  expect(new Set(idsOf(rules)).size).toBe(rules.length);
  expect(rules).toContainEqual({
    id: 'VUID-vkDestroyBuffer-buffer-parent',
    entity: 'vkDestroyBuffer',
    source: 'implicit',
  });
});

test('a narrowed package keeps the ids that its entities have in the whole API', async () => {
  const narrow = packageOf(layoutOf(await loadRegistry('pinned'), { only: ['vkCreateBuffer'] }));
  const entities = new Set(narrow.listRules().map(({ entity }) => entity));
  const whole = listRules().filter(({ entity }) => entities.has(entity));
  expect(implicit(idsOf(narrow.listRules()))).toEqual(implicit(idsOf(whole)));
  expect(idsOf(narrow.listRules())).toContain('VUID-VkBufferCreateInfo-sType-unique');

  const check = (...sTypes: number[]) =>
    idsOf(
      narrow.validate(narrow.VkBufferCreateInfo, { pNext: sTypes.map((sType) => ({ sType })) }),
    );
  const external = narrow.VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_BUFFER_CREATE_INFO;
  expect(narrow.VkExternalMemoryBufferCreateInfo).toBeUndefined();
  expect(check(external)).toEqual([]);
  expect(check(external, external)).toEqual(['VUID-VkBufferCreateInfo-sType-unique']);
  expect(check(narrow.VK_STRUCTURE_TYPE_SUBMIT_INFO)).toEqual([
    'VUID-VkBufferCreateInfo-pNext-pNext',
  ]);
});

describe("against Khronos's validusage.json", () => {
  needs(corpus);

  test('the pin enforces exactly the published ids', () => {
    expect(implicit(idsOf(listRules()))).toEqual(publishedIn(corpusPath('registry', '1.4.359')));
  });

  test.each(['1.3.285', '1.4.359'])(
    'the ids derived from %s are the published ones',
    async (release) => {
      const { api } = layoutOf(await loadRelease(release));
      expect(idsOf(implicitRules(api)).sort()).toEqual(
        publishedIn(corpusPath('registry', release)),
      );
    },
  );
});

describe("against the system's validusage.json", () => {
  needs(systemRegistry);

  /** These look derived, but stand in the specification's text. */
  const WRITTEN_BY_HAND = [
    'VUID-VkInstanceCreateInfo-pNext',
    'VUID-VkPipelineViewportStateCreateInfo-scissorCount-arraylength',
    'VUID-VkPipelineViewportStateCreateInfo-viewportCount-arraylength',
  ];

  test('none is invented, and only those written by hand are missing', async () => {
    const vk = packageOf(layoutOf(await loadRegistry(SYSTEM_REGISTRY)));
    const published = publishedIn(SYSTEM_REGISTRY).filter((id) => !WRITTEN_BY_HAND.includes(id));
    expect(implicit(idsOf(vk.listRules()))).toEqual(published);
  });
});

test('a selection of single commands has no rules on state, and one of a version has them', async () => {
  const pinned = await loadRegistry('pinned');
  const idsWith = (...only: string[]) =>
    idsOf(packageOf(layoutOf(pinned, { only }), { withSurface: true }).listRules());
  const onState = ['VUID-vkCmdDraw-renderpass', 'VUID-vkEndCommandBuffer-commandBuffer-00059'];
  const piecemeal = idsWith('vkBeginCommandBuffer', 'vkEndCommandBuffer', 'vkCmdDraw');
  expect(piecemeal).toContain('VUID-vkCmdDraw-commandBuffer-parameter');
  expect(piecemeal.filter((id) => onState.includes(id))).toEqual([]);
  expect(idsWith('VK_VERSION_1_0')).toEqual(expect.arrayContaining(onState));
});
