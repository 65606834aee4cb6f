// Files that visitors send with a form. Until an answer uses one, the form's instance stands as its uploader, and
// nobody can open it.
import { type Body, type Context, type Db, readSettings, type StoredFile } from '@/lib/base/platform';
import { isQuestionnaire, loadCatalog, type ServiceDefinition } from '@/lib/definitions/catalog';
import type { FieldDefinition } from '@/lib/definitions/fields';
import { currentUses } from './file-access';
import { type FileLimits, limitsOf } from './file-limits';
import { isPending, releaseFiles, UNUSED } from './pending-uploads';
import { receiveFile } from './receive-file';

const DEFAULT_MAX_BYTES = 10 * 1024 * 1024;
const DEFAULT_EXTENSIONS = 'pdf jpg jpeg png heic docx xlsx odt ods txt';

/** Of one form's files that no answer uses. */
const MAX_PENDING_FILES = 2000;
const MAX_PENDING_BYTES = 2 * 1024 ** 3;

/** Where a question names no limits, it has narrow ones. */
export function attachmentLimitsOf(field?: FieldDefinition, allowed = DEFAULT_EXTENSIONS): FileLimits {
  const maxBytes = Math.min(readSettings().maxFileBytes, field?.maxSize || DEFAULT_MAX_BYTES);
  return { ...limitsOf(field, allowed), maxBytes };
}

export function receiveAttachment(
  context: Pick<Context, 'db' | 'actor'>,
  formId: string,
  upload: { name: string; body: Body },
  limits: FileLimits,
): Promise<StoredFile> {
  return receiveFile(context, { ...upload, uploadedBy: formId }, limits, { isCounted: false });
}

/** Those of these files that were sent to the form, and that no answer uses yet. Only their sender knows their ids. */
export async function findAttachments(db: Db, formId: string, ids: string[]): Promise<StoredFile[]> {
  if (ids.length === 0) return [];
  const where = { id: { in: ids }, uploadedBy: formId, sha256: { not: null } };
  const pending = [];
  for (const file of await db.storedFile.findMany({ where, orderBy: { createdAt: 'asc' } })) {
    if (await isPending(db, file)) pending.push(file);
  }
  return pending;
}

/** The oldest make room, because refusing new ones would let a flood shut everyone out for a day. */
export async function releaseOldestAttachments(db: Db, formId: string): Promise<void> {
  const overflow = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM (
      SELECT id, count(*) OVER newer AS count, sum(size) OVER newer AS bytes FROM "StoredFile" s
      WHERE "uploadedBy" = ${formId} AND "createdAt" > now() - interval '2 days' AND ${UNUSED}
      WINDOW newer AS (ORDER BY "createdAt" DESC, id)
    ) pending WHERE count > ${MAX_PENDING_FILES} OR (count > 1 AND bytes > ${MAX_PENDING_BYTES})`;
  if (overflow.length === 0) return;
  await releaseFiles(
    db,
    overflow.map(({ id }) => id),
  );
}

/** As `service source`. */
function answerSources({ id, interfaces, answers }: ServiceDefinition): string[] {
  const askedIds = interfaces.filter(isQuestionnaire).flatMap((form) => form.sources.map((source) => source.id));
  return [...askedIds, ...(answers ? [answers.sourceId] : [])].map((sourceId) => `${id} ${sourceId}`);
}

/**
 * Whether it came with a form, or an imported answer holds it. The answer's value tells that, since its question may
 * have gone. A link in an answer is a use too, and must not turn a page's picture into a download.
 */
export async function isAttachment(db: Db, { id, uploadedBy }: StoredFile): Promise<boolean> {
  const { services } = await loadCatalog();
  const sources = [...services.values()].flatMap(answerSources);
  const uses = await db.$queryRaw<unknown[]>`
    SELECT 1 ${currentUses([id])} AND (v."serviceInstanceId" = ${uploadedBy}
      OR ${id} = ANY(string_to_array(v.fields ->> u."fieldId", ',')) AND (
        SELECT concat_ws(' ', i."serviceId", v."sourceId") FROM "ServiceInstance" i
        WHERE i.id = v."serviceInstanceId") = ANY(${sources}::text[])) LIMIT 1`;
  return uses.length > 0;
}
