// For each type of goal: what it can name, and which occurrences reach it.
import { containsText } from '@/lib/base/language';
import { containsSql, type Db, Prisma } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { can } from '@/lib/model/access';
import { instancesOfItems } from '@/lib/model/content';
import { findReadableFiles, idsLeadingTo } from '@/lib/model/media';
import { readEvents } from '../configuration';
import { DOWNLOAD, FORM_SUBMISSION, PAGE_VIEW } from '../fields';
import { nameRows, type Reader } from '../name-rows';
import { visitorFormsOf } from './form-questions';
import type { Goal } from './goal';

const { sql } = Prisma;

/** Read before those that are closed to the reader, or lie elsewhere, are left out. */
const MAX_CANDIDATES = 200;

export interface Target {
  id: string;
  name: string;
  note?: string;
}

export interface TargetSearch {
  channelId: string;
  language?: string;
  q?: string;
  /** In the place of `q`. */
  id?: string;
}

interface GoalType {
  findTargets(reader: Reader, search: TargetSearch): Promise<Target[]>;
  /** A condition on `monitor.occurrence`. */
  reachedBy(db: Db, targetId: string): Promise<Prisma.Sql>;
}

function matching(targets: Target[], { q = '', id }: TargetSearch): Target[] {
  return targets.filter((target) => (id ? target.id === id : containsText(target.name, q)));
}

const form: GoalType = {
  async findTargets(reader, search) {
    const { structure } = reader;
    const catalog = await loadCatalog();
    const website = structure.websiteOf(search.channelId);
    // A block may show a form of any section of its website.
    const forms = structure.rows.serviceInstances
      .filter(({ channelId }) => !website || structure.websiteOf(channelId) === website)
      .filter((instance) => visitorFormsOf({ structure, catalog }, instance).length > 0)
      .filter(({ id }) => can(reader, 'VIEW', id))
      .map(({ id, name, channelId }) => ({ id, name, note: structure.channel(channelId).name }));
    return matching(forms, search);
  },
  reachedBy: (_db, id) =>
    Promise.resolve(sql`event = ${FORM_SUBMISSION} AND fields ->> 'lum_serviceinstance.id' = ${id}`),
};

const download: GoalType = {
  async findTargets(reader, { q = '', id }) {
    const candidates = id
      ? [{ id }]
      : await reader.db.$queryRaw<{ id: string }[]>`
        SELECT id FROM "StoredFile" s WHERE ${containsSql(sql`name`, q)} AND EXISTS (SELECT 1 FROM "FileUse" WHERE "fileId" = s.id)
        ORDER BY starts_with(type, 'image/'), "createdAt" DESC LIMIT ${MAX_CANDIDATES}`;
    const ids = candidates.map((candidate) => candidate.id);
    const files = await findReadableFiles(reader, ids);
    // A library's item stays the same when its file is replaced.
    const named = [...files.values()].map(({ id: fileId, stored, library }) => ({
      id: library?.item.id ?? fileId,
      name: stored.name,
    }));
    return [...new Map(named.map((target) => [target.id, target])).values()];
  },
  async reachedBy(db, id) {
    return sql`event = ${DOWNLOAD} AND fields ->> 'lum_file.id' = ANY(${await idsLeadingTo(db, [id])}::text[])`;
  },
};

const page: GoalType = {
  async findTargets(reader, { channelId, q = '', id }) {
    const { db, structure } = reader;
    const websiteId = structure.websiteOf(channelId)?.id;
    const typedPath = (URL.parse(q)?.pathname ?? q).replace(/\s+/g, '-');
    const paths = await db.$queryRaw<{ resourceId: string; value: string }[]>`
      SELECT "resourceId", (array_agg("websiteId" || path ORDER BY length(path), path))[1] AS value FROM "WebPath"
      WHERE "isCurrent" AND type <> 'redirect' AND ${websiteId ? sql`"websiteId" = ${websiteId}` : sql`TRUE`}
        AND ${id ? sql`"resourceId" = ${id}` : containsSql(sql`path`, typedPath)}
      GROUP BY 1 ORDER BY min(length(path)), 2 LIMIT ${MAX_CANDIDATES}`;
    const resourceIds = paths.map(({ resourceId }) => resourceId);
    const instanceIds = await instancesOfItems(db, resourceIds);
    const inChannel = paths.filter(({ resourceId }) => {
      const nodeId = instanceIds.get(resourceId) ?? resourceId;
      return structure.has(nodeId) && structure.selfAndAbove(nodeId).includes(channelId);
    });
    const named = await nameRows(reader, 'pages', inChannel);
    return named.map(({ resourceId, name, note }) => ({ id: resourceId, name, note }));
  },
  /** In every language, and at its former addresses too. */
  async reachedBy(db, id) {
    const paths = await db.webPath.findMany({ where: { resourceId: id }, select: { key: true } });
    const keys = paths.map(({ key }) => key.toUpperCase());
    return sql`event = ${PAGE_VIEW} AND fields ->> 'lum_webresource.rendered.id' = ANY(${keys}::text[])`;
  },
};

const event: GoalType = {
  async findTargets({ db }, search) {
    const events = await readEvents(db, await loadCatalog(), search.language);
    const ownFirst = events.toSorted((a, b) => Number(a.origin === 'builtIn') - Number(b.origin === 'builtIn'));
    const targets = ownFirst.map(({ id, name }) => ({ id, name }));
    return matching(targets, search);
  },
  reachedBy: (_db, id) => Promise.resolve(sql`event = ${id}`),
};

export const GOAL_TYPES: Record<Goal['type'], GoalType> = { form, download, page, event };

/** Undefined once it is gone, and where it is closed to the reader. */
export async function targetOf(reader: Reader, goal: Goal, language?: string): Promise<Target | undefined> {
  const { type, channelId, targetId } = goal;
  const [target] = await GOAL_TYPES[type].findTargets(reader, { channelId, id: targetId, language });
  return target;
}
