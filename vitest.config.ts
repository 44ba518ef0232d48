import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/support/bundles.ts'],
    // Tests mostly wait for a process or a socket, so a worker more than there are cores still pays.
    maxWorkers: availableParallelism() + 1,
    // Most tests spawn the built program, which is slow to start on a busy machine.
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
