import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { LongestFirst } from './test/support/longest-first.ts';
import { LONG_RUN, QUICK_START } from './test/support/processes.ts';

const POSTGRES = 'test/support/postgres-setup.ts';

const project = (name, include, options) => ({
  resolve: { alias: { '@': fileURLToPath(new URL('.', import.meta.url)) } },
  test: {
    name,
    include,
    globalSetup: [POSTGRES],
    setupFiles: ['test/support/file-setup.ts'],
    execArgv: QUICK_START,
    testTimeout: 240_000,
    hookTimeout: 240_000,
    expect: { requireAssertions: true, poll: { timeout: 30_000 } },
    // It imports Next's files without their extensions, which Node cannot resolve.
    server: { deps: { inline: ['next-auth'] } },
    ...options,
  },
});

export default defineConfig({
  test: {
    maxWorkers: 2,
    sequence: { sequencer: LongestFirst },
    projects: [
      project('main', ['{lib,components}/**/*.test.ts', 'test/{operations,portal}/**/*.test.ts'], {
        // A worker keeps lib and its warm server from one file to the next.
        isolate: false,
        execArgv: LONG_RUN,
      }),
      project('record', ['test/releases/record.ts']),
      project('bench', ['test/bench/**/*.bench.ts']),
      project('services', ['test/{services,releases,outside-data,permissions}/**/*.test.ts'], {
        globalSetup: [POSTGRES, 'test/support/moto-setup.ts'],
      }),
    ],
  },
});
