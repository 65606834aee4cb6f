// The program that the primary starts for each of PORTICO_WORKERS.
import { runWorker } from '@/lib/entry/host';

process.exit(await runWorker());
