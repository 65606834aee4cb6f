import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { QUICK_START } from './test/support/processes.ts';

const project = (name, include, ...setups) => ({
  resolve: { alias: { '@': fileURLToPath(new URL('.', import.meta.url)) } },
  test: {
    name,
    include,
    globalSetup: ['test/support/postgres-setup.ts', ...setups],
    execArgv: QUICK_START,
    testTimeout: 240_000,
    hookTimeout: 240_000,
    expect: { requireAssertions: true, poll: { timeout: 30_000 } },
  },
});

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      project('main', ['{lib,components}/**/*.test.ts', 'test/{portal,permissions}/**/*.test.ts']),
      project('record', ['test/releases/record.ts']),
      project('bench', ['test/bench/**/*.bench.ts']),
      project('services', ['test/{services,releases,outside-data}/**/*.test.ts'], 'test/support/moto-setup.ts'),
    ],
  },
});
