import { afterAll, vi } from 'vitest';
import { ensurePortal } from '@/lib/entry/portal/create-portal';
import { discardPortal, replaceProperties, reuseSandboxes } from './process-state.js';

ensurePortal();
reuseSandboxes();

// A worker may load lib once for all its files, so each leaves the process as it found it. This hook runs last.
const env = { ...process.env };
afterAll(async () => {
  vi.restoreAllMocks();
  replaceProperties(process.env, env);
  await discardPortal();
});
