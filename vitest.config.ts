import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const shared = {
  // Most tests spawn the built program, which is slow to start on a busy machine.
  testTimeout: 60_000,
  hookTimeout: 60_000,
  unstubEnvs: true,
};

export default defineConfig({
  test: {
    globalSetup: ['test/support/bundles.ts'],
    // Tests often wait for a process or a socket, so a worker more than there are cores still pays.
    maxWorkers: availableParallelism() + 1,
    projects: [
      // C# scripts set static members and load types for good, so each of these files gets a process of its own.
      { test: { ...shared, name: 'csharp', include: ['test/csharp/**/*.test.ts'] } },
      // The others share their worker's modules. A helper must not call a hook as it is imported: that happens once.
      {
        test: { ...shared, name: 'tprun', include: ['test/**/*.test.ts'], exclude: ['test/csharp/**'], isolate: false },
      },
    ],
  },
});
