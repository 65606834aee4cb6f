// Installs and builds a checkout. npm also runs it after an install, and before it packs or installs from git.
import { buildSite, noteInstalled, prepareCheckout } from './checkout.js';

const { npm_lifecycle_event: script, npm_command: command = '', PORTICO_IS_INSTALLING, VERCEL } = process.env;

if (script === 'prepare' && PORTICO_IS_INSTALLING) process.exit(0);
if (script === 'prepare' && ['install', 'ci'].includes(command)) await noteInstalled();
// Vercel builds in a step of its own.
if (script === 'prepare' && VERCEL) process.exit(0);
await prepareCheckout();
await buildSite();
