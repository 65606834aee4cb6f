import { z } from 'zod';
import { anyBranchOf, containsSql, defineOperation, idSchema, listInput, Prisma, toList } from '@/lib/base/platform';
import { fieldWithRole, loadCatalog } from '@/lib/definitions/catalog';
import type { FieldRole } from '@/lib/definitions/fields';
import { itemRows, viewFor } from '@/lib/model/content';
import { loadStructure, localeSchema } from '@/lib/model/structure';
import { describeFiles, fileInfoSchema } from './file-info';
import { librariesFor, LIBRARY_KINDS } from './library';

const { sql, join } = Prisma;

const SEARCHED_ROLES: FieldRole[] = ['isPrimaryName', 'isAlternativeText', 'isIntroduction', 'isKeywords', 'isFolder'];

export const searchFiles = defineOperation({
  name: 'files:search',
  summary: 'Find the files of libraries that you can use in a service instance, newest first',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ id }) => anyBranchOf(id),
  kind: 'read',
  route: { method: 'GET', path: '/service-instances/{id}/library' },
  input: z.object({
    id: idSchema,
    kind: z.enum(LIBRARY_KINDS).default('media'),
    q: z.string().max(200).default('').describe('Words that must all be in its name, title, texts or folder'),
    folder: z.string().optional(),
    locale: localeSchema.optional(),
    ...listInput,
  }),
  output: z.object({
    total: z.int(),
    items: z.array(fileInfoSchema),
    next: z.string().nullable(),
    folders: z.array(z.string()),
  }),
  async handler({ db, actor }, { id, kind, q, folder, locale, ...window }) {
    const viewer = { actor, structure: await loadStructure(db), catalog: await loadCatalog() };
    const libraryQueries = librariesFor(viewer, id, kind).map(({ serviceInstanceId, source }) => {
      const valueOf = (role: FieldRole): Prisma.Sql => sql`t.fields ->> ${fieldWithRole(source, role)?.id ?? ''}::text`;
      return sql`
        SELECT t."contentId" AS id, ${valueOf('isFolder')} AS folder, s.type,
          concat_ws(' ', s.name, ${join(SEARCHED_ROLES.map(valueOf))}) AS text
        FROM (${itemRows({ view: viewFor(viewer), serviceInstanceId, sourceId: source.id })}) t
        JOIN "StoredFile" s ON s.id = ${valueOf('isPrimaryFile')}`;
    });
    if (libraryQueries.length === 0) return { ...toList([], 0, window), folders: [] };

    const files = sql`FROM (${join(libraryQueries, ' UNION ALL ')}) f WHERE type LIKE ${kind === 'image' ? 'image/%' : '%'}`;
    const hasWords = q.split(/\s+/).map((word) => containsSql(sql`text`, word));
    const inFolder = folder ? sql`folder = ${folder}` : sql`TRUE`;
    const found = await db.$queryRaw<{ id: string; total: number }[]>`
      SELECT id, count(*) OVER ()::int AS total ${files} AND ${join(hasWords, ' AND ')} AND ${inFolder}
      GROUP BY id ORDER BY id DESC OFFSET ${window.cursor} LIMIT ${window.limit}`;
    const folders = await db.$queryRaw<{ folder: string }[]>`
      SELECT DISTINCT folder COLLATE "und-x-icu" AS folder ${files} AND folder <> '' ORDER BY 1 LIMIT 1000`;
    const foundIds = found.map((row) => row.id);
    const infos = await describeFiles(db, foundIds, locale);
    return {
      ...toList([...infos.values()], found[0]?.total ?? 0, window),
      folders: folders.map((row) => row.folder),
    };
  },
});
