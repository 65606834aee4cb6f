// Runs one function of a build as Vercel's runtime does: it gives Next a cache to expire tags in, and a way to outlive a response.
/* eslint-disable @typescript-eslint/no-require-imports */
const { createServer } = require('node:http');

class PlatformCache {
  async get() {
    return null;
  }
  async set() {}
  resetRequestCache() {}
  async revalidateTag(tags) {
    await fetch(process.env.PLATFORM_PURGE_URL, { method: 'POST', body: JSON.stringify([tags].flat()) });
  }
}

globalThis[Symbol.for('@next/cache-handlers')] = { FetchCache: PlatformCache };
globalThis[Symbol.for('@vercel/request-context')] = { get: () => ({ waitUntil: (work) => work.catch(console.error) }) };

const server = createServer(require(process.argv[2]));
server.listen(0, '127.0.0.1', () => console.log(`Listening on ${server.address().port}.`));
