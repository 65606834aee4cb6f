// Installs and builds a checkout. npm also runs it after an install, and before it packs or installs from git.
import { buildSite, precompileViews, prepareCheckout, recordInstall } from './checkout.js';

const { npm_lifecycle_event: script, npm_command: command = '', PORTICO_IS_INSTALLING, VERCEL } = process.env;

if (script === 'prepare') {
  // prepareCheckout started this install, and builds once it ends.
  if (PORTICO_IS_INSTALLING) process.exit(0);
  if (['install', 'ci'].includes(command)) await recordInstall();
  // Vercel builds in a step of its own.
  if (VERCEL) process.exit(0);
}
await prepareCheckout();
if (VERCEL) await precompileViews();
await buildSite();
