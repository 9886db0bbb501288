import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { compiledSources } from './test/support/compiled.ts';
import { EVEN_PRIORITY } from './test/support/process.ts';
import { SlowFirst } from './test/support/sequencer.ts';

export default defineConfig({
  plugins: [compiledSources()],
  // Without the alias, Vitest loads graphql twice and its instanceof checks fail.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    globalSetup: 'test/support/global-setup.ts',
    include: ['test/**/*.test.ts'],
    // Most tests wait on Postgres or a process, so two cores carry three files.
    maxWorkers: Math.max(3, availableParallelism() - 1),
    sequence: { sequencer: SlowFirst },
    execArgv: EVEN_PRIORITY,
    // Files share a worker's modules, since loading them and the dictionaries anew takes a third of the time.
    isolate: false,
    expect: { poll: { timeout: 20_000 } },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
