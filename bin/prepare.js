import { buildSite, prepareCheckout } from './checkout.js';

await prepareCheckout();
if (process.argv.includes('--site')) await buildSite();
