import { describe, expect, test } from 'vitest';
import { createContext } from '../../../../generator/emit/context.js';
import { emitDeviceStructs } from '../../../../generator/emit/device-structs.js';
import { emit } from '../../../../generator/emit/index.js';
import type { LoadedRegistry } from '../../../../generator/index.js';
import { readResources } from '../../../../generator/load/resources.js';
import { expectToCompile, layoutOf, NO_RULES, runSources } from '../../../support/bindings.js';
import { corpus, loadRelease } from '../../../support/corpus.js';
import { needs } from '../../../support/needs.js';
import { pinned } from '../../../support/pinned.js';

test('a narrowed package knows of a feature through a struct that it lacks', async () => {
  const layout = layoutOf(pinned, { only: ['VkPhysicalDeviceVulkan13Features'] });
  const entry = "export * from './profile/device/facts.js';";
  const sources = emit(layout, NO_RULES, new Map(readResources()).set('library/facts.ts', entry));
  expect(sources.has('validate.ts')).toBe(true);
  await expectToCompile(sources);
  const { factsOfProfile } = runSources(sources, 'facts.ts');
  const facts = factsOfProfile({
    apiVersion: 1 << 22,
    extensions: { VK_KHR_dynamic_rendering: 1 },
  });
  const offers = (member: string) =>
    facts.offersFeature('VkPhysicalDeviceVulkan13Features', member);
  expect([offers('dynamicRendering'), offers('privateData')]).toEqual([undefined, false]);
});

describe('a release that has no aliasOf', () => {
  needs(corpus);

  function promotionsIn(registry: LoadedRegistry): string[] {
    const { body } = emitDeviceStructs(
      createContext(layoutOf(registry), NO_RULES, readResources()),
    );
    return body.match(/\['Vk\w+', 'VkPhysicalDeviceVulkan1[123].*/g)!.toSorted();
  }

  test('pairs promoted members as the pin does', async () => {
    expect(promotionsIn(await loadRelease('1.3.285'))).toEqual(promotionsIn(pinned));
  });
});
