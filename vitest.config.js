import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** Vitest 3 can stop a spare worker twice, which ends the run. So none is spare, whatever --maxWorkers says. */
const keepWorkers = {
  name: 'keep-workers',
  configureVitest: ({ vitest: { config } }) => void (config.minWorkers = config.maxWorkers),
};

export default defineConfig({
  plugins: [keepWorkers],
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/support/global-setup.ts'],
    setupFiles: ['test/support/setup.ts'],
    // Loading the modules takes longer than most files' tests, so files share them.
    isolate: false,
    // One more than there are cores, since a worker often waits for git or a server.
    maxWorkers: Math.min(availableParallelism() + 1, 8),
    // test/support/cli.ts runs the built program as it is.
    server: { deps: { external: [/\/dist\/cli\/program\.js$/] } },
    // Many tests start git, a server or the command; these limits only catch a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
