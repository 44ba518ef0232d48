import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/support/bundles.ts'],
    // Most tests spawn the built program, which is slow to start on a busy machine.
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
