import { z } from 'zod';
import { portalFiles } from '@/lib/base/files';
import {
  type Change,
  type Context,
  type Db,
  defineOperation,
  enqueueJobs,
  newId,
  portal,
  readState,
  type Subscriber,
  writeState,
} from '@/lib/base/platform';
import { loadStructure } from '@/lib/model/structure';
import { type Thesaurus, thesaurusOf } from '../text/thesaurus';
import { writeRule } from './solr-format';

const REVISION = 'synonymsRevision';

declare module '@/lib/base/platform/portal' {
  interface Portal {
    thesauri?: { revision: string; byLocale: Map<string, Thesaurus> };
  }
}

/** Costs one query, and is never behind the database. */
export async function loadThesaurus(db: Db, locale: string): Promise<Thesaurus | undefined> {
  const revision = await readState(db, REVISION);
  if (!revision) return undefined;
  const current = portal();
  if (current.thesauri?.revision !== revision) current.thesauri = { revision, byLocale: new Map() };
  const { byLocale } = current.thesauri;
  const cached = byLocale.get(locale);
  if (cached) return cached;
  const rules = await db.synonym.findMany({ where: { locale }, orderBy: { id: 'asc' } });
  const thesaurus = thesaurusOf(rules, locale);
  // An empty one is not cached, since anyone can ask in any number of locales that do not exist.
  if (thesaurus.size > 0) byLocale.set(locale, thesaurus);
  return thesaurus;
}

export async function announceSynonyms(context: Context, change: Omit<Change, 'entity'>): Promise<void> {
  await writeState(context.db, REVISION, newId());
  await context.announce([{ ...change, entity: 'synonym', isPublic: false }]);
}

export async function synonymsText(db: Db, locale: string): Promise<string> {
  const rules = await db.synonym.findMany({ where: { locale }, orderBy: { id: 'asc' } });
  return rules.map((rule) => `${writeRule(rule)}\n`).join('');
}

export async function portalLocales(db: Db): Promise<string[]> {
  const structure = await loadStructure(db);
  return [...new Set(structure.websites().flatMap(({ locales }) => locales))];
}

export const writeSynonymFiles = defineOperation({
  name: 'synonyms:write-files',
  summary: 'Write the synonyms of each locale where LumisXP keeps them',
  permission: 'SYSTEM',
  // As a write, so that an older text never lands after a newer one.
  kind: 'write',
  input: z.object({}),
  async handler({ db }) {
    const folder = portalFiles('shared').resolve('data/elasticsearch/lumis-analysis');
    await folder.mkdirs();
    for (const locale of await portalLocales(db)) {
      await folder.resolve(`synonyms-${locale}.txt`).write(await synonymsText(db, locale));
    }
  },
});

export const queueSynonymFiles: Subscriber = async ({ db }, changes) => {
  if (changes.some(({ entity }) => entity === 'synonym' || entity === 'website')) {
    await enqueueJobs(db, [
      { operation: writeSynonymFiles, input: {}, runAt: new Date(), key: writeSynonymFiles.name },
    ]);
  }
};
