#!/usr/bin/env node
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSite, isCheckout, prepareCheckout, root } from './checkout.js';

process.env.PORTICO_HOME = root;

try {
  if (isCheckout) await prepareCheckout();
} catch (error) {
  console.error(`portico: ${error instanceof Error ? error.message : String(error)}`);
  process.exit(1);
}

/** @type {typeof import('../lib/cli/index.ts')} */
const cli = await import(pathToFileURL(join(root, 'dist/cli.js')).href);
process.exit(await cli.main(process.argv, { buildSite: isCheckout ? buildSite : undefined }));
