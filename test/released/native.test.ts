import { afterAll, beforeAll, expect, test } from 'vitest';
import { KHRONOS_LAYER, khronosLayer, lavapipe, LAVAPIPE_ENV } from '../support/lavapipe.js';
import { stack, startXvfb, xvfb, type Xvfb } from '../support/lavapipe.js';
import { needs } from '../support/needs.js';
import { needsDriver, programs } from './frozen.js';
import { Project } from './project.js';

const isReady = needs(lavapipe, khronosLayer, xvfb);
const native = programs.filter(needsDriver);

/**
 * Khronos's layer 1.4.341 reads `pSurfaceFormats->pNext` in vkGetPhysicalDeviceSurfaceFormats2KHR
 * though the count is 0, when no element need be valid. `vkts verify` makes that call.
 */
const CRASHES_THE_LAYER = stack.name === 'vulkan-1.4' ? ['native-verify.ts'] : [];

let project: Project;
let server: Xvfb;
beforeAll(async () => {
  if (!isReady) return;
  server = await startXvfb();
  project = new Project(native);
  await project.generate('vk/instance');
  // programs.test.ts checks the types.
  await project.compile('--noCheck');
});
afterAll(async () => {
  project?.remove();
  await server?.stop();
});

async function expectToRunSilently(program: string, VK_INSTANCE_LAYERS?: string): Promise<void> {
  const env = { ...LAVAPIPE_ENV, DISPLAY: server.display, VK_INSTANCE_LAYERS };
  const { status, stdout, stderr } = await project.run(program, env);
  expect({ status, stdout }, stderr).toEqual({ status: 0, stdout: '' });
}

test.for(native.filter((program) => !CRASHES_THE_LAYER.includes(program)))(
  "%s runs, with no word from Khronos's layer",
  (program) => expectToRunSilently(program, KHRONOS_LAYER),
);

test.for(CRASHES_THE_LAYER)(
  "%s runs without Khronos's layer 1.4.341, which reads past an empty array",
  (program) => expectToRunSilently(program),
);
