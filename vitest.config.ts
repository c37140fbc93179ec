import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{test,examples}/**/*.test.ts'],
    maxWorkers: '100%',
    setupFiles: ['test/support/seed.ts'],
    reporters: ['default', './test/support/no-skips.ts'],
    // Generous, because many tests run a compiler; none of them measures time.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
