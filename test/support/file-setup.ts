import { afterAll, vi } from 'vitest';
import { forgetPortal, replaceProperties } from './process-state.js';

// A worker loads lib once for all its files, so each leaves the process as it found it. This hook runs last.
const env = { ...process.env };
afterAll(async () => {
  vi.restoreAllMocks();
  replaceProperties(process.env, env);
  await forgetPortal();
});
