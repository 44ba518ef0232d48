import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const shared = {
  // Most tests spawn the built program, which is slow to start on a busy machine.
  testTimeout: 60_000,
  hookTimeout: 60_000,
  unstubEnvs: true,
};

/** Files that change or look at a module's state, and so get a process each. */
const apart = [
  // Scripts set static members, and load types for good.
  'test/csharp/**/*.test.ts',
  // It asserts that fake data is not loaded yet.
  'test/template/functions.test.ts',
];

export default defineConfig({
  test: {
    globalSetup: ['test/support/bundles.ts'],
    // Tests often wait for a process or a socket, so a worker more than there are cores still pays.
    maxWorkers: availableParallelism() + 1,
    projects: [
      { test: { ...shared, name: 'apart', include: apart } },
      // These share their worker's modules, so a helper must not call a hook as it is imported: that happens once.
      { test: { ...shared, name: 'together', include: ['test/**/*.test.ts'], exclude: apart, isolate: false } },
    ],
  },
});
