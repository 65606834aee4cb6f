import { type ArchiveEntry, writeArchive } from '@/lib/base/files';
import { type Context, type Db, inBatches } from '@/lib/base/platform';
import { readPortableAnswers, userIdsOfAnswer } from '@/lib/features/forms';
import { can } from '@/lib/model/access';
import { translationRows } from '@/lib/model/content';
import { originalOf } from '@/lib/model/media';
import { loadStructure } from '@/lib/model/structure';
import type { Site } from '../bundle/bundle';
import { compareTexts, ofKind } from '../bundle/elements';
import { readItems } from '../bundle/items';
import { writeStructure } from '../structure-files/write-structure';
import { ITEMS, LEC_FORMAT, LEC_VERSION, MANIFEST, type Manifest } from './lec-format';

type Exporting = Pick<Context, 'db' | 'actor' | 'progress'>;

/** The items of these instances, and the files of other libraries that they use, each with that library's service. */
async function itemsToExport(
  { db, actor }: Exporting,
  instanceIds: string[],
): Promise<Map<string, string | undefined>> {
  const structure = await loadStructure(db);
  const rows = await db.$queryRaw<{ id: string; instanceId: string }[]>`
    WITH own AS (SELECT id FROM (${translationRows('any')}) t WHERE "serviceInstanceId" = ANY(${instanceIds}::text[]))
    SELECT DISTINCT id COLLATE "C" AS id, "serviceInstanceId" AS "instanceId" FROM (${translationRows('any')}) t
    WHERE id IN (SELECT id FROM own UNION SELECT "fileId" FROM "FileUse" JOIN own ON own.id = "contentId")
    ORDER BY 1`;
  const exportedIds = new Set(instanceIds);
  const items = new Map<string, string | undefined>();
  for (const { id, instanceId } of rows) {
    if (exportedIds.has(instanceId)) items.set(id, undefined);
    else if (can({ actor, structure }, 'VIEW', instanceId)) {
      items.set(id, structure.serviceInstance(instanceId).serviceId);
    }
  }
  return items;
}

/** Leaves out a file without a hash, whose upload has not ended. */
async function readFileEntries(db: Db, fileIds: Set<string>): Promise<Manifest['files']> {
  const files: Manifest['files'] = [];
  for (const ids of inBatches([...fileIds].sort(), 2000)) {
    const rows = await db.storedFile.findMany({
      where: { id: { in: ids } },
      omit: { uploadedBy: true, createdAt: true },
    });
    rows.sort((a, b) => compareTexts(a.id, b.id));
    for (const { sha256, size, ...row } of rows) if (sha256) files.push({ ...row, sha256, size: Number(size) });
  }
  return files;
}

async function outsideTemplates(db: Db, { elements }: Site): Promise<Manifest['templates']> {
  const pages = ofKind(elements, 'page');
  const usedIds = new Set([
    ...pages.map(({ templateId }) => templateId),
    ...ofKind(elements, 'channel').map(({ defaultTemplateId }) => defaultTemplateId),
  ]);
  for (const { id } of pages) usedIds.delete(id);
  const { rows } = await loadStructure(db);
  return rows.pages.filter(({ id }) => usedIds.has(id)).map(({ id, name }) => ({ id, name }));
}

/** Counts into `totals` as it goes. */
export function writeLec(
  context: Exporting,
  site: Site,
  hasContent: boolean,
  totals: { items: number; files: number },
): AsyncIterable<Uint8Array> {
  const { db } = context;
  async function* entries(): AsyncIterable<ArchiveEntry> {
    for (const [path, text] of writeStructure(site)) {
      yield { path: `structure/${path}`, open: () => [Buffer.from(text)] };
    }
    const instanceIds = hasContent ? ofKind(site.elements, 'serviceInstance').map(({ id }) => id) : [];
    const items = await itemsToExport(context, instanceIds);
    const fileIds = new Set<string>();
    const principalIds = new Set<string>();
    async function* lines(): AsyncIterable<string> {
      for (const ids of inBatches([...items.keys()], 200)) {
        context.progress(totals.items, items.size);
        const batch = await readItems(db, ids);
        const answers = await readPortableAnswers(db, ids);
        for (const id of [...answers.values()].flatMap(userIdsOfAnswer)) principalIds.add(id);
        for (const item of batch) {
          for (const { files, savedBy, audience = [] } of item.locales.flatMap(({ versions }) => versions)) {
            for (const id of audience) principalIds.add(id);
            for (const { fileId } of files) fileIds.add(fileId);
            if (savedBy) principalIds.add(savedBy);
          }
        }
        const whole = batch.map((item) => ({
          ...item,
          borrowedFrom: items.get(item.id),
          answer: answers.get(item.id),
        }));
        yield whole.map((item) => `${JSON.stringify(item)}\n`).join('');
        totals.items += batch.length;
        context.progress(totals.items, items.size);
      }
    }
    yield { path: ITEMS, open: lines };

    const files = await readFileEntries(db, fileIds);
    for (const { id } of files) yield { path: `files/${id}`, open: () => originalOf(id).openInput(), isStored: true };
    totals.files = files.length;
    const principals = [...principalIds].sort().flatMap((id) => {
      const principal = site.principals.get(id);
      return principal ? { id, ...principal } : [];
    });
    const paths = await db.$queryRaw<Manifest['paths']>`
      SELECT "websiteId", locale, path, CASE WHEN "isCurrent" THEN wanted END AS "currentFor", type::text, "resourceId"
      FROM "WebPath" WHERE "resourceId" = ANY(${site.elements.map(({ id }) => id)}::text[]) ORDER BY key`;
    const manifest: Manifest = {
      format: LEC_FORMAT,
      version: LEC_VERSION,
      items: totals.items,
      principals,
      paths,
      templates: await outsideTemplates(db, site),
      files,
    };
    yield { path: MANIFEST, open: () => [JSON.stringify(manifest, null, 1)] };
  }
  return writeArchive(entries());
}
