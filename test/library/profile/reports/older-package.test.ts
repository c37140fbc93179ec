import { expect, test } from 'vitest';
import { layoutOf, runSources, sourcesOf } from '../../../support/bindings.js';
import { corpus, loadRelease } from '../../../support/corpus.js';
import { needs } from '../../../support/needs.js';
import { DUMP, PROFILE } from './samples.js';

needs(corpus);

const PREFERENCES = { extent: { width: 640, height: 480 }, scaling: [4] };

async function surfaceEntryPoint(version: string, api: 'vulkan' | 'vulkansc') {
  return runSources(
    sourcesOf(layoutOf(await loadRelease(version), { api, only: ['surface'] })),
    'surface.ts',
  );
}

test('a package from 1.3.239 reads promoted names, and warns of newer ones', async () => {
  const { readSurfaceReport, chooseSwapchain } = await surfaceEntryPoint('1.3.239', 'vulkan');
  expect(readSurfaceReport(DUMP)).toMatchObject({ surfaces: [{ surface: PROFILE }], warnings: [] });
  expect(readSurfaceReport(DUMP.replace('MAILBOX', 'FIFO_LATEST_READY'))).toMatchObject({
    surfaces: [{ surface: { presentModes: [2] } }],
    warnings: [expect.stringContaining('"PRESENT_MODE_FIFO_LATEST_READY_KHR" is left out')],
  });
  expect(chooseSwapchain(PROFILE, PREFERENCES).createInfo.pNext).toMatchObject([
    { scalingBehavior: 4 },
  ]);
});

test('a Vulkan SC package, which has no scaling, chooses without it', async () => {
  const { chooseSwapchain } = await surfaceEntryPoint('1.4.359', 'vulkansc');
  expect(chooseSwapchain(PROFILE, PREFERENCES)).toMatchObject({
    createInfo: { pNext: [], imageExtent: PREFERENCES.extent },
    notes: [expect.stringContaining('scaling')],
  });
});
