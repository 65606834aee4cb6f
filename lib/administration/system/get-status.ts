import { statfs } from 'node:fs/promises';
import { z } from 'zod';
import { portalFiles } from '@/lib/base/files';
import { formatMessage, type Message, message } from '@/lib/base/language';
import {
  type Db,
  defineOperation,
  errorCode,
  explainFailure,
  explainMailFailure,
  messageSchema,
  newId,
  openMailServer,
  PorticoError,
  readSettings,
  sendMail,
} from '@/lib/base/platform';
import { refreshCatalog } from '@/lib/definitions/catalog';
import { indexStatus } from '@/lib/features/search';
import { checkPurges, hasCachesInFront } from '@/lib/rendering/cache';
import { countUnsentMail } from './unsent-mail';

const checkSchema = z.object({
  id: z.enum(['database', 'files', 'jobs', 'search', 'services', 'mail', 'purges']),
  state: z.enum(['ok', 'failing', 'off']),
  /** Such as the database's version, the bucket or the mail server. */
  provider: z.string().optional(),
  failure: z.string().optional(),
  failureReason: messageSchema.optional(),
  milliseconds: z.int(),
  usedBytes: z.number().optional(),
  freeBytes: z.number().optional(),
});

type Check = z.infer<typeof checkSchema>;

const failing = (failureReason: Message): Partial<Check> => ({
  state: 'failing',
  failure: formatMessage(failureReason),
  failureReason,
});

const DEADLINE_MS = 5000;

async function runCheck(id: Check['id'], probe: () => Promise<Partial<Check>>): Promise<Check> {
  const started = performance.now();
  const deadline = AbortSignal.timeout(DEADLINE_MS);
  const timeout = new Promise<never>((_, reject) =>
    deadline.addEventListener('abort', () =>
      reject(new PorticoError(504, message('no_answer', { seconds: DEADLINE_MS / 1000 }))),
    ),
  );
  const result = await Promise.race([probe(), timeout]).catch((error: unknown) =>
    failing(errorCode(error) === 'NO_SPACE' ? message('disk_full') : explainFailure(error).reason),
  );
  return { id, state: 'ok', ...result, milliseconds: Math.round(performance.now() - started) };
}

async function probeDatabase(db: Db): Promise<Partial<Check>> {
  const [row] = await db.$queryRaw<{ version: string; bytes: number }[]>`
    SELECT split_part(current_setting('server_version'), ' ', 1) AS version, pg_database_size(current_database())::float AS bytes`;
  return { provider: `PostgreSQL ${row?.version}`, usedBytes: row?.bytes };
}

/** Writes, reads and removes a file. */
async function probeFiles(db: Db): Promise<Partial<Check>> {
  const { s3, dataFolder } = readSettings();
  const file = portalFiles('renditions').resolve(`probe-${newId()}`);
  await file.root.mkdirs();
  await file.write('probe');
  await file.readString().finally(() => file.delete());
  const { _sum: totals } = await db.storedFile.aggregate({ _sum: { size: true } });
  const usedBytes = Number(totals.size ?? 0);
  if (s3) return { provider: `S3 ${s3.bucket}`, usedBytes };
  const { bavail, bsize } = await statfs(dataFolder);
  return { provider: dataFolder, usedBytes, freeBytes: bavail * bsize };
}

/** Failed mail jobs are left out, since `probeMail` reports them. */
async function probeJobs(db: Db): Promise<Partial<Check>> {
  const [{ failed = 0, late = 0 } = {}] = await db.$queryRaw<{ failed: number; late: number }[]>`
    SELECT count(last_error) FILTER (WHERE task_identifier <> ${sendMail.name})::int AS failed,
      count(*) FILTER (WHERE attempts = 0 AND run_at < now() - interval '5 minutes')::int AS late
    FROM graphile_worker.jobs`;
  if (late > 0) return failing(message('jobs_late', { count: late }));
  if (failed > 0) return failing(message('jobs_failed', { count: failed }));
  return {};
}

async function probeSearch(db: Db): Promise<Partial<Check>> {
  const { connector: provider, failureReason } = await indexStatus(db);
  return failureReason ? { provider, ...failing(failureReason) } : { provider };
}

async function probeServices(): Promise<Partial<Check>> {
  const { reports } = await refreshCatalog();
  const broken = reports.filter(({ problems }) => problems.some(({ severity }) => severity === 'error'));
  const names = broken.map(({ id, folder }) => id ?? folder).join(', ');
  return broken.length > 0 ? failing(message('folders_broken', { names })) : {};
}

async function probeMail(db: Db): Promise<Partial<Check>> {
  const { smtpUrl } = readSettings();
  if (!smtpUrl) return { state: 'off' };
  const provider = new URL(smtpUrl).host;
  try {
    const server = await openMailServer();
    await server.verify();
  } catch (error) {
    return { provider, ...failing(explainMailFailure(error)) };
  }
  const unsent = await countUnsentMail(db);
  return unsent > 0 ? { provider, ...failing(message('unsent_mail', { count: unsent })) } : { provider };
}

async function probePurges(): Promise<Partial<Check>> {
  const { hosts, failure } = await checkPurges();
  const provider = hosts.join(', ');
  return failure ? { provider, ...failing(failure) } : { provider };
}

export const getStatus = defineOperation({
  name: 'system:status',
  summary: 'Try each part that the portal depends on',
  permission: 'MANAGE_PORTAL',
  kind: 'read',
  route: { method: 'GET', path: '/system' },
  input: z.object({}),
  output: z.object({ checks: z.array(checkSchema) }),
  handler: async ({ db }) => ({
    checks: await Promise.all([
      runCheck('database', () => probeDatabase(db)),
      runCheck('files', () => probeFiles(db)),
      runCheck('jobs', () => probeJobs(db)),
      runCheck('search', () => probeSearch(db)),
      runCheck('services', probeServices),
      runCheck('mail', () => probeMail(db)),
      ...(hasCachesInFront() ? [runCheck('purges', probePurges)] : []),
    ]),
  }),
});
