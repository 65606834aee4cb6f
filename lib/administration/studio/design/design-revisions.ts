// A file keeps all its versions, so its revision names one, and texts are merged by line.
import { z } from 'zod';
import { message } from '@/lib/base/language';
import { type Db, invalid, StaleRevision, zodMessage } from '@/lib/base/platform';
import type { Catalog } from '@/lib/definitions/catalog';
import { userNames } from '@/lib/model/access';
import { type FileKey, latestVersion, textOf } from './design-files';
import { mergeLines } from './merge-lines';

/** The version that was read. After a conflict, also the side that wins, and the version that it wins against. */
const REVISION = /^v(\d{1,9})(?:-(yours|current)-(\d{1,9}))?$/;

export const designRevisionInput = z
  .string()
  .regex(REVISION, zodMessage('not_a_revision'))
  .optional()
  .describe(
    'In place of `version`. Lines that others have changed since are kept, and a collision is refused with 409',
  );

export const revisionOfVersion = (version: number): string => `v${version}`;

export async function textOfVersion(
  db: Db,
  catalog: Catalog,
  { folderId, path }: FileKey,
  version: number,
): Promise<string> {
  const row = await db.designVersion.findFirst({ where: { folderId, path, version } });
  return row?.text ?? textOf(catalog.withoutDesigns ?? catalog, { folderId, path });
}

/** What to store on top of the latest version, so that the caller's edit undoes nobody else's. */
export async function mergeDesign(
  db: Db,
  catalog: Catalog,
  file: FileKey,
  { text, revision }: { text: string | null; revision: string },
): Promise<{ text: string | null; version: number }> {
  const [, read, winner, loser] = REVISION.exec(revision) ?? [];
  const latest = await latestVersion(db, file);
  const version = latest?.version ?? 0;
  if (Number(read) > version) throw invalid({ revision: message('not_a_revision') });
  if (!latest || Number(read) === version) return { text, version };

  const baseText = await textOfVersion(db, catalog, file, Number(read));
  const currentText = await textOfVersion(db, catalog, file, version);
  // Going back to the original takes away all that others have saved, so it collides with any of it.
  const { texts, collisions } =
    text === null
      ? { texts: { yours: null, current: latest.text }, collisions: [{ line: 1, yours: null, current: currentText }] }
      : mergeLines(baseText, text, currentText);
  const isSettled = collisions.length === 0 || Number(loser) === version;
  if (isSettled) return { text: winner === 'current' ? texts.current : texts.yours, version };

  const isOnlyEdit = version === Number(read) + 1;
  const names = await userNames(db, [latest.savedBy]);
  const author = isOnlyEdit ? { by: names.get(latest.savedBy), at: latest.savedAt.toISOString() } : {};
  throw new StaleRevision(
    { current: revisionOfVersion(version), expected: revision },
    {
      collisions: collisions.map(({ line, ...sides }) => ({ path: ['text', String(line)], ...sides, ...author })),
      keepYours: `v${read}-yours-${version}`,
      keepCurrent: `v${read}-current-${version}`,
    },
  );
}
