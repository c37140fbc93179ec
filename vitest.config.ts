import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import { STACKS, VULKAN_1_4, type Stack } from './test/support/stacks.js';

const testFiles = ['test', 'examples'].flatMap((folder) =>
  readdirSync(join(import.meta.dirname, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.test.ts'))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`),
);

/** Those that import test/support/lavapipe.ts. It throws in a file that this misses. */
const driverTests = testFiles.filter((path) =>
  /from '.*\/lavapipe\.[jt]s';/.test(readFileSync(join(import.meta.dirname, path), 'utf8')),
);

/** A stack needs a project of its own, as a process chooses its libraries when it starts. */
function onStack(stack: Stack) {
  return {
    name: stack.name,
    include: driverTests.filter((path) => stack === VULKAN_1_4 || !path.endsWith('.vk14.test.ts')),
    env: { VKTS_STACK: stack.name, ...stack.env },
  };
}

const noDriver = {
  name: 'vkts',
  include: ['{test,examples}/**/*.test.ts'],
  exclude: driverTests,
  // The bindings are slow to load, so files share them. A test must undo what it stubs.
  isolate: false,
};

export default defineConfig({
  test: {
    projects: [noDriver, ...STACKS.map(onStack)].map((test) => ({ extends: true, test })),
    maxWorkers: '100%',
    // The compiler and esbuild are Go programs, which run quicker if they collect garbage less often.
    env: { GOGC: '400', GOMEMLIMIT: '1500MiB' },
    setupFiles: ['test/support/seed.ts'],
    reporters: ['default', './test/support/no-skips.ts'],
    // Generous, because many tests run a compiler; none of them measures time.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
