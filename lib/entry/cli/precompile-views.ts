// A program that the build runs on Vercel. Broken views fail it, which leaves visitors with the last good deployment.
import { catalogWith } from '@/lib/definitions/catalog';
import { startPrecompiling } from '@/lib/definitions/views';
import { ensurePortal } from '@/lib/entry/portal';

ensurePortal();
const folders = await startPrecompiling();
// Reading a folder compiles its views, and logs its errors.
const { reports } = await catalogWith([]);
const isBroken = reports.some(
  ({ folder, problems }) => folders.has(folder) && problems.some(({ severity }) => severity === 'error'),
);
process.exit(isBroken ? 1 : 0);
