import { expect, test } from 'vitest';
import { emit } from '../../generator/emit/index.js';
import { readResources } from '../../generator/load/resources.js';
import { expectToCompile, layoutOf, rulesFor, runSources } from '../support/bindings.js';
import { pinned } from '../support/pinned.js';
import { blocksOf } from './pages.js';

test('the two files of the recipe for a rule are all that it takes', async () => {
  const added = blocksOf('typescript')
    .filter(({ code }) => code.startsWith('// library/'))
    .map(({ code }) => [/^\/\/ (.*)/.exec(code)![1]!, code] as const);
  expect(added).toHaveLength(2);
  const layout = layoutOf(pinned, { only: ['surface'] });
  const sources = emit(layout, rulesFor(layout), new Map([...readResources(), ...added]));

  await expectToCompile(sources);
  const { failed, checks } = runSources(sources, 'reference.ts').runConformance();
  expect(checks).toContainEqual({
    name: 'VUID-vkDestroyFence-fence-01122',
    profile: 'faults',
    ok: true,
  });
  expect(failed).toBe(0);
});
