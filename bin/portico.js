#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSite, isCheckout, prepareCheckout, root } from './checkout.js';
import { restartWithSmallHeap } from './limit-memory.js';

if (process.argv[2] === 'start') restartWithSmallHeap();

process.env.PORTICO_HOME = root;

try {
  if (isCheckout) await prepareCheckout();
  else if (!existsSync(join(root, 'dist/cli.js'))) {
    throw new Error('This package was not built, because npm ran no script. See "One server" in docs/deploying.md.');
  }
} catch (error) {
  console.error(`portico: ${error instanceof Error ? error.message : String(error)}`);
  process.exit(1);
}

/** @type {typeof import('../lib/entry/cli/index.ts')} */
const cli = await import(pathToFileURL(join(root, 'dist/cli.js')).href);
process.exit(await cli.main(process.argv, { buildSite: isCheckout ? buildSite : undefined }));
