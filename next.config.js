import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { UNBUNDLED } from './bin/unbundled.js';

/** @type {typeof import('./lib/base/routing/routes.json')} */
const routes = JSON.parse(readFileSync(new URL('lib/base/routing/routes.json', import.meta.url), 'utf8'));

const system = `(?:${routes.systemSegments.join('|')})(?:/|$)`;

/** @type {import('next/dist/lib/load-custom-routes.js').RouteHas[]} */
const has = [{ type: 'header', key: 'host', value: '(?<host>.+)' }];

/**
 * Only the Node host's requests. A platform's function applies the rules once more, to the path that they have made.
 * @type {typeof has}
 */
const hosted = [...has, { type: 'header', key: routes.hostedHeader }];

/**
 * The requests that middleware.ts has already routed.
 * @type {typeof has}
 */
const missing = [
  { type: 'cookie', key: routes.sessionCookie },
  { type: 'query', key: routes.pageParameter },
  { type: 'query', key: routes.formParameter },
  { type: 'query', key: routes.previewParameter },
  { type: 'query', key: routes.marker },
];

/** @param {Record<string, string>} headers */
const asList = (headers) => Object.entries(headers).map(([key, value]) => ({ key, value }));

/**
 * The folders of these packages and of all that they need.
 * @param {string[]} names
 */
function withDependencies(names) {
  /** @type {{ packages: Record<string, { dependencies?: object }> }} */
  const { packages } = JSON.parse(readFileSync(new URL('package-lock.json', import.meta.url), 'utf8'));
  const folders = new Set(names.map((name) => `node_modules/${name}`));
  // A set's iterator also visits what is added meanwhile.
  for (const folder of folders) {
    for (const name of Object.keys(packages[folder]?.dependencies ?? {})) {
      const nested = `${folder}/node_modules/${name}`;
      folders.add(packages[nested] ? nested : `node_modules/${name}`);
    }
  }

  return [...folders].map((folder) => `./${folder}/**`);
}

const CHILD_PACKAGES = [
  'saxon-js',
  'xslt3',
  'quickjs-emscripten-core',
  '@jitl/quickjs-singlefile-mjs-release-sync',
  'entities',
  '@xmldom/xmldom',
  'xpath',
  'unpdf',
  'mammoth',
  'heic-decode',
  'sharp',
  'read-excel-file',
];

/**
 * Vercel keeps the pages itself. Its functions get what is read at run time, and what child processes load.
 * @type {import('next').NextConfig}
 */
const hosting = process.env.VERCEL
  ? {
      outputFileTracingIncludes: {
        '/**': [
          './services/**',
          './prisma/migrations/**',
          './dist/*.js',
          './dist/views/*.json',
          './package.json',
          ...withDependencies(CHILD_PACKAGES),
        ],
      },
    }
  : { cacheHandler: fileURLToPath(new URL('dist/cache-handler.js', import.meta.url)), cacheMaxMemorySize: 0 };

/** @type {import('next').NextConfig} */
export default {
  ...hosting,
  allowedDevOrigins: ['127.0.0.1'],
  serverExternalPackages: UNBUNDLED,
  // Next would leave it out of the bundle, though only sanitize-html depends on it.
  transpilePackages: ['postcss'],
  poweredByHeader: false,
  outputFileTracingRoot: fileURLToPath(new URL('.', import.meta.url)),
  // Metadata goes in the head for every client, not only for the crawlers that Next knows.
  htmlLimitedBots: /.*/,
  // `npm run check` checks the types; a first start should not wait for that.
  typescript: { ignoreBuildErrors: true },
  images: { unoptimized: true },
  headers: async () => [
    {
      source: '/:path*',
      headers: asList(routes.headers),
    },
    { source: routes.tracker, headers: [{ key: 'cache-control', value: 'public, max-age=3600' }] },
    {
      source: '/:path*',
      has: [{ type: 'header', key: 'x-forwarded-proto', value: 'https' }],
      headers: asList(routes.secureHeaders),
    },
    {
      source: '/:path*',
      has: [{ type: 'query', key: routes.previewParameter }],
      headers: [
        { key: 'x-robots-tag', value: 'noindex, nofollow, noarchive' },
        { key: 'referrer-policy', value: 'no-referrer' },
      ],
    },
  ],
  experimental: {
    isrFlushToDisk: false,
    turbopackSourceMaps: process.env.NODE_ENV === 'development',
    authInterrupts: true,
    staleTimes: { dynamic: 0, static: 30 },
    // Loading every route of the admin would cost each start seconds.
    preloadEntriesOnStart: false,
  },
  // LumisXP's pages have the site's root as their base. These mend the addresses that scripts, CSS and content resolve against a deeper path.
  redirects: async () =>
    ['main.jsp', 'lumis-theme/:rest+', 'lumis/api/:rest+'].map((target) => ({
      source: `/:page((?!(?:admin|api|lumis|_next)/).+)/${target}`,
      destination: `/${target}`,
      permanent: false,
    })),
  // Every path that is not Portico's own is rewritten, so the internal routes cannot be asked for directly.
  // Each rule sees the result of those before it, which fixes their order.
  rewrites: async () => ({
    beforeFiles: [
      {
        source: `/:path((?!${system}|(?:${routes.siteFiles})$).+)`,
        has: hosted,
        missing,
        destination: '/site/:host/q/:path',
      },
      { source: '/', has: hosted, missing, destination: '/site/:host/q' },
      { source: `/:path((?!${system})(?:${routes.siteFiles}))`, has, destination: '/site-file/:host/:path' },
    ],
  }),
};
