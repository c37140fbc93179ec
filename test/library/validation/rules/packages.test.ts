import { describe, expect, test } from 'vitest';
import { loadRegistry } from '../../../../generator/index.js';
import { layoutOf, runSources, sourcesOf } from '../../../support/bindings.js';
import { corpus, corpusJson, loadRelease } from '../../../support/corpus.js';
import { needs } from '../../../support/needs.js';
import { handWrittenIds, presentingIds, rulesIn } from '../../conformance/hand-written.js';

const ENTRY = `
export { writtenRules } from './library/validation/written-rules.js';
export { faults } from './library/conformance/faults/index.js';
`;

/** The ids of a `surface` package's hand-written rules, once those on presenting are seen to have faults. */
function rulesOf(registry, api?: 'vulkansc') {
  const sources = sourcesOf(layoutOf(registry, { api, only: ['surface'] }));
  const { writtenRules, faults } = runSources(sources.set('all.ts', ENTRY), 'all.ts');
  const rules = rulesIn(writtenRules);
  expect(handWrittenIds(faults)).toEqual(presentingIds(rules));
  return rules.map(({ id }): string => id);
}

test('Vulkan SC has its own rules, and none on retired swapchains or absent platforms', async () => {
  const ids = rulesOf(await loadRegistry('pinned'), 'vulkansc');
  expect(ids).toContain('VUID-vkCreateSwapchainKHR-device-05068');
  expect(ids).toContain('VUID-VkSwapchainCreateInfoKHR-oldSwapchain-05073');
  expect(ids.filter((id) => /01933|01285|01675|win32|Scaling/.test(id))).toEqual([]);
});

test.each([
  ['pWaitSemaphores-03268', 'vkQueueSubmit'],
  ['semaphore-01286', 'vkQueueSubmit'],
  ['fence-10066', 'vkResetFences'],
])('%s ships only with %s, without which its state would be wrong', async (end, command) => {
  const registry = await loadRegistry('pinned');
  const commands =
    'vkCreateDevice vkCreateSemaphore vkGetDeviceQueue vkGetFenceStatus vkQueueSubmit vkResetFences vkGetPhysicalDeviceQueueFamilyProperties'.split(
      ' ',
    );
  const hasRule = (only: string[]) =>
    runSources(
      sourcesOf(layoutOf(registry, { only: ['VK_KHR_swapchain', ...only] })),
      'validate.ts',
    )
      .listRules()
      .some(({ id }) => id.endsWith(end));
  expect([hasRule(commands), hasRule(commands.filter((name) => name !== command))]).toEqual([
    true,
    false,
  ]);
});

describe('older registries', () => {
  needs(corpus);

  test('1.3.285 spells each rule that it knew as its own specification did', async () => {
    const published = JSON.stringify(corpusJson('registry', '1.3.285', 'validusage.json'));
    const known = rulesOf(await loadRelease('1.3.285')).filter(
      (id) => id.startsWith('VUID-') && published.includes(`${id.slice(-6)}"`),
    );
    expect(known).toContain('VUID-VkSwapchainPresentScalingCreateInfoEXT-scalingBehavior-07767');
    expect(known).toContain('VUID-VkSurfaceCapabilities2EXT-supportedSurfaceCounters-01246');
    expect(known.filter((id) => !published.includes(`"${id}"`))).toEqual([]);
  });

  test('1.3.239 does not list 07919, which an implicit rule keeps from firing there', async () => {
    const ids = rulesOf(await loadRelease('1.3.239'));
    expect(ids.filter((id) => id.endsWith('-07919'))).toEqual([]);
  });
});
