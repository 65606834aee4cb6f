import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { z } from 'zod';
import { englishOnly } from '@/lib/base/language';
import { PorticoError } from './errors';
import { signOnEnvironment, type SignOnSettings, signOnSettings } from './sign-on-settings';

export const MIN_PASSWORD_LENGTH = 8;
export const MIN_POOL_SIZE = 3;
const MAX_WORKERS = 64;

const wholeNumber = (min: number, max: number): z.ZodType<number, string> =>
  z
    .string()
    .refine((text) => /^\d+$/.test(text) && +text >= min && +text <= max, `a whole number from ${min} to ${max}`)
    .transform(Number);

const isOrigin = (text: string): boolean => /^https?:\/\/[^/?#@]+\/?$/i.test(text) && URL.canParse(text);

const isHttpUrl = (text: string): boolean => /^https?:\/\//i.test(text) && URL.canParse(text);

const commaList = z.string().transform((text) => text.split(',').flatMap((entry) => entry.trim() || []));

/** As browsers write an origin: in lower case, without a slash or the protocol's own port. */
const originList = commaList
  .superRefine((entries, context) => {
    const wrong = entries.find((entry) => entry !== '*' && (!isOrigin(entry) || /[*\s\\]/.test(entry)));
    if (wrong === undefined) return;
    const expected =
      '* or origins separated by commas, such as https://app.example.org, each without a path or a wildcard';
    context.addIssue({ code: 'custom', message: expected, params: { wrong } });
  })
  .transform((entries) => entries.map((entry) => (entry === '*' ? entry : new URL(entry).origin)));

const databaseUrl = z
  .string()
  .regex(/^postgres(ql)?:\/\//, 'an address such as postgresql://user:password@host:5432/database');

const workerCount = z
  .string()
  .refine(
    (text) => text === 'auto' || wholeNumber(1, MAX_WORKERS).safeParse(text).success,
    `auto or a whole number from 1 to ${MAX_WORKERS}`,
  )
  .transform((text) => (text === 'auto' ? text : Number(text)));

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

const environment = z.object({
  PORT: wholeNumber(1, 65535).default(3000),
  HOST: z.string().default('127.0.0.1'),
  PORTICO_WORKERS: workerCount.default(1),
  PORTICO_HOME: z.string().default('.'),
  PORTICO_DATA: z.string().optional(),
  VERCEL: z.string().optional(),
  CRON_SECRET: z.string().optional(),
  PORTICO_METRICS_TOKEN: z.string().optional(),
  PORTICO_DRAIN_SECONDS: wholeNumber(0, 600).default(0),
  PORTICO_STRUCTURE_FOLDER: z.string().optional(),
  PORTICO_DEMO: z.enum(['true', 'false'], 'true or false').default('true'),
  PORTICO_BASE_URL: z.string().refine(isOrigin, 'an address without a path, such as https://example.org').optional(),
  PORTICO_CORS_ORIGINS: originList.default([]),
  PORTICO_CACHE_MB: wholeNumber(0, 65536).default(192),
  PORTICO_PURGE_URL: commaList
    .refine((urls) => urls.every(isHttpUrl), 'an address such as http://127.0.0.1:6081, or several separated by commas')
    .default([]),
  PORTICO_CONCURRENT_RENDERS: wholeNumber(1, 1000).default(1),
  PORTICO_QUEUE_LENGTH: wholeNumber(0, 10_000).default(256),
  PORTICO_LOG_LEVEL: z.enum(LOG_LEVELS, `one of ${LOG_LEVELS.join(', ')}`).optional(),
  PORTICO_ADMIN_PASSWORD: z.string().min(MIN_PASSWORD_LENGTH, `at least ${MIN_PASSWORD_LENGTH} characters`).optional(),
  PORTICO_ADMIN_TOKEN: z
    .string()
    .regex(/^[!-~]{8,}$/, 'at least 8 ASCII characters, without spaces')
    .optional(),
  PORTICO_AUDIT_DAYS: wholeNumber(1, 36_500).default(730),
  PORTICO_TRUSTED_PROXIES: wholeNumber(0, 10).default(0),
  PORTICO_FORMS_PER_ADDRESS: wholeNumber(1, 1_000_000).default(300),
  PORTICO_GEOIP_FILE: z.string().optional(),
  PORTICO_MAX_FILE_MB: wholeNumber(1, 40_960).default(1024),
  PORTICO_MAX_MEGAPIXELS: wholeNumber(1, 1000).default(100),
  PORTICO_IMAGE_FORMAT: z.enum(['webp', 'avif'], 'webp or avif').default('webp'),
  S3_BUCKET: z
    .string()
    .regex(/^[\w.-]+$/, 'the name of a bucket, without s3:// or a path')
    .optional(),
  S3_PREFIX: z
    .string()
    .regex(/^[\w/-]{1,200}$/, 'a path of letters, digits and hyphens')
    .default(''),
  ELASTICSEARCH_URL: z.string().refine(isHttpUrl, 'an address such as https://user:password@host:9200').optional(),
  ELASTICSEARCH_API_KEY: z.string().optional(),
  ELASTICSEARCH_CA_FILE: z.string().optional(),
  PORTICO_SEARCH_CONNECTOR: z
    .string()
    .regex(/^[\w-]+$/, 'the name of a file in config/search, without .js')
    .optional(),
  PORTICO_MAIL_FROM: z.string().regex(/@/, 'a mail address, such as Example <news@example.org>').optional(),
  SMTP_URL: z
    .string()
    .refine(
      (text) => /^smtps?:\/\//.test(text) && URL.canParse(text),
      'an address such as smtp://user:password@host:587, with any / # or ? in the password written as %2F, %23 or %3F',
    )
    .optional(),
  PORTICO_WEBHOOK_TARGETS: z.enum(['any', 'public'], 'any or public').default('any'),
  AUTH_SECRET: z.string().optional(),
  DATABASE_URL: databaseUrl.optional(),
  DATABASE_DIRECT_URL: databaseUrl.optional(),
  DATABASE_POOL_SIZE: wholeNumber(MIN_POOL_SIZE, 500).optional(),
  DATABASE_CA: z
    .string()
    // Many forms for settings take only one line.
    .overwrite((text) => text.replaceAll('\\n', '\n'))
    .includes(
      '-----BEGIN CERTIFICATE-----',
      'the text of a certificate in PEM. A file is named by sslrootcert in the URL',
    )
    .optional(),
  ...signOnEnvironment.shape,
});

export interface Settings extends SignOnSettings {
  port: number;
  host: string;
  /** How many processes serve the port. */
  workers: number | 'auto';
  /** The folder of the Portico package itself. */
  home: string;
  dataFolder: string;
  structureFolder: string;
  hasDemo: boolean;
  /** Processes end between requests, and files on their disk do not last. */
  isServerless: boolean;
  cronSecret?: string;
  metricsToken?: string;
  drainSeconds: number;
  baseUrl?: string;
  /** Where people reach the portal: the base URL, or else what it listens on. No request has a say in it. */
  address: string;
  /** Whose pages may read the API. `*` stands for all. */
  corsOrigins: string[];
  cacheBytes: number;
  /** Of the caches in front. */
  purgeUrls: string[];
  /** Each of these two holds for guests, and once more for signed-in people. */
  concurrentRenders: number;
  queueLength: number;
  logLevel?: string;
  adminPassword?: string;
  adminToken?: string;
  auditDays: number;
  authSecret?: string;
  databaseUrl?: string;
  /** The same database, past any pooler. */
  databaseDirectUrl?: string;
  databasePoolSize: number;
  /** It was set, and is not the default. */
  hasOwnPoolSize: boolean;
  /** Certificates in PEM. */
  databaseAuthority?: string;
  trustedProxies: number;
  /** A guest's posts to one form in ten minutes, unless the form sets its own limit. */
  formsPerAddress: number;
  geoIpFile?: string;
  smtpUrl?: string;
  mailFrom?: string;
  webhookTargets: 'any' | 'public';
  maxFileBytes: number;
  maxMegapixels: number;
  imageFormat: 'webp' | 'avif';
  /** The prefix is empty, or ends in a slash. */
  s3?: { bucket: string; prefix: string };
  elasticsearch?: { url: string; apiKey?: string; caFile?: string };
  searchConnector?: string;
}

const NAMES = Object.keys(environment.shape);
const NEEDED_ON_VERCEL = ['DATABASE_URL', 'S3_BUCKET', 'AUTH_SECRET', 'CRON_SECRET', 'PORTICO_BASE_URL'];

const MAY_HOLD_SECRET = /PASSWORD|TOKEN|SECRET|DATABASE_(?!POOL)|SMTP|LDAP_URL|PURGE_URL|ELASTICSEARCH/;
const MIB = 2 ** 20;

let cached: { values: (string | undefined)[]; settings: Settings } | undefined;

/** Every request reads the settings, so they are parsed again only once a variable has changed. */
export function readSettings(env: Record<string, string | undefined> = process.env): Settings {
  const values = NAMES.map((name) => env[name] || undefined);
  if (!cached || cached.values.some((value, index) => value !== values[index])) {
    const variables = Object.fromEntries(NAMES.map((name, index) => [name, values[index]]));
    cached = { values, settings: toSettings(parseEnvironment(variables)) };
  }
  return cached.settings;
}

function parseEnvironment(env: Record<string, string | undefined>): z.output<typeof environment> {
  const missing = env.VERCEL ? NEEDED_ON_VERCEL.filter((name) => !env[name]) : [];
  if (missing.length > 0) {
    throw new PorticoError(400, englishOnly('invalid_setting', `On Vercel, set ${missing.join(', ')}.`));
  }
  const parsed = environment.safeParse(env);
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.map((issue) => {
    const name = String(issue.path[0]);
    // Of a list, only the entry that is wrong.
    const value: unknown = (issue.code === 'custom' ? issue.params?.wrong : undefined) ?? env[name];
    const actual = MAY_HOLD_SECRET.test(name) ? '' : `, not ${JSON.stringify(value)}`;
    return `${name} must be ${issue.message}${actual}.`;
  });
  throw new PorticoError(400, englishOnly('invalid_setting', problems.join(' ')));
}

function toSettings(values: z.output<typeof environment>): Settings {
  const baseUrl = values.PORTICO_BASE_URL && new URL(values.PORTICO_BASE_URL).origin;
  const dataFolder = absolute(values.PORTICO_DATA ?? (values.VERCEL ? `${tmpdir()}/portico` : 'data'));
  return {
    isServerless: !!values.VERCEL,
    cronSecret: values.CRON_SECRET,
    metricsToken: values.PORTICO_METRICS_TOKEN,
    drainSeconds: values.PORTICO_DRAIN_SECONDS,
    port: values.PORT,
    host: values.HOST,
    workers: values.PORTICO_WORKERS,
    home: absolute(values.PORTICO_HOME),
    dataFolder,
    structureFolder: absolute(values.PORTICO_STRUCTURE_FOLDER ?? `${dataFolder}/structure/default`),
    hasDemo: values.PORTICO_DEMO === 'true',
    baseUrl,
    address: baseUrl ?? `http://${displayHost(values.HOST)}:${values.PORT}`,
    corsOrigins: values.PORTICO_CORS_ORIGINS,
    cacheBytes: values.PORTICO_CACHE_MB * MIB,
    purgeUrls: values.PORTICO_PURGE_URL,
    concurrentRenders: values.PORTICO_CONCURRENT_RENDERS,
    queueLength: values.PORTICO_QUEUE_LENGTH,
    logLevel: values.PORTICO_LOG_LEVEL,
    adminPassword: values.PORTICO_ADMIN_PASSWORD,
    adminToken: values.PORTICO_ADMIN_TOKEN,
    auditDays: values.PORTICO_AUDIT_DAYS,
    authSecret: values.AUTH_SECRET,
    databaseUrl: values.DATABASE_URL,
    // Nothing on Vercel needs a session, and its many instances would use up the direct connections.
    databaseDirectUrl: values.VERCEL ? undefined : values.DATABASE_DIRECT_URL,
    databasePoolSize: values.DATABASE_POOL_SIZE ?? (values.VERCEL ? 4 : 10),
    hasOwnPoolSize: values.DATABASE_POOL_SIZE !== undefined,
    databaseAuthority: values.DATABASE_CA,
    trustedProxies: values.PORTICO_TRUSTED_PROXIES,
    formsPerAddress: values.PORTICO_FORMS_PER_ADDRESS,
    geoIpFile: values.PORTICO_GEOIP_FILE && absolute(values.PORTICO_GEOIP_FILE),
    smtpUrl: values.SMTP_URL,
    mailFrom: values.PORTICO_MAIL_FROM,
    webhookTargets: values.PORTICO_WEBHOOK_TARGETS,
    maxFileBytes: values.PORTICO_MAX_FILE_MB * MIB,
    maxMegapixels: values.PORTICO_MAX_MEGAPIXELS,
    imageFormat: values.PORTICO_IMAGE_FORMAT,
    s3: values.S3_BUCKET ? { bucket: values.S3_BUCKET, prefix: normalizePrefix(values.S3_PREFIX) } : undefined,
    elasticsearch: values.ELASTICSEARCH_URL
      ? { url: values.ELASTICSEARCH_URL, apiKey: values.ELASTICSEARCH_API_KEY, caFile: values.ELASTICSEARCH_CA_FILE }
      : undefined,
    searchConnector: values.PORTICO_SEARCH_CONNECTOR,
    ...signOnSettings(values),
  };
}

/** Without `turbopackIgnore`, Next's tracer takes the whole project into each of Vercel's functions, with any data and secrets. */
function absolute(path: string): string {
  return resolve(/* turbopackIgnore: true */ path);
}

/** With single slashes, one at its end and none at its start. An empty prefix stays empty. */
function normalizePrefix(prefix: string): string {
  return `${prefix}/`.replace(/\/+/g, '/').replace(/^\//, '');
}

function displayHost(host: string): string {
  if (host === '0.0.0.0' || host === '::') return 'localhost';
  return host.includes(':') ? `[${host}]` : host;
}
