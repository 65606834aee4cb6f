import { z } from 'zod';
import { type Db, fingerprintOf, groupBy } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import {
  findItems,
  findMentioning,
  type Item,
  LATEST,
  mentionsIn,
  sourceOfItem,
  textOfRole,
  translationRows,
} from '@/lib/model/content';
import { loadStructure, type Structure } from '@/lib/model/structure';
import type { Demo } from './demo-inventory';
import { findHome } from './home-page';
import { starterTexts } from './starter-texts';

export const planSchema = z.object({
  fingerprint: z.string(),
  hasDemoName: z.boolean().describe('The website still has the name of the demo'),
  sections: z.array(z.object({ id: z.string(), name: z.string(), stays: z.boolean() })),
  items: z.array(
    z.object({
      id: z.string(),
      title: z.string(),
      serviceInstanceName: z.string(),
      isEdited: z.boolean(),
      fate: z
        .enum(['trashed', 'replaced', 'kept', 'used'])
        .describe('The home page’s text is `replaced`. What is `used` by something that stays, stays too'),
    }),
  ),
});

export type DemoPlan = z.infer<typeof planSchema>;

/** The service instances that hold anything but these items, and in which locales. */
export function findOtherContent(db: Db, itemIds: string[]): Promise<Pick<Item, 'serviceInstanceId' | 'locale'>[]> {
  return db.$queryRaw`
    SELECT DISTINCT "serviceInstanceId", locale FROM (${translationRows('any')}) t WHERE id <> ALL(${itemIds}::text[])`;
}

/** Those of the leaving items that something which stays needs: as its parent, its picture, its category or a link. */
async function findUsed(db: Db, leavingIds: string[], homeId?: string): Promise<Set<string>> {
  const referrers = await findMentioning(db, leavingIds);
  const used = new Set<string>();
  let stayingIds = referrers.map(({ id }) => id).filter((id) => !leavingIds.includes(id));
  while (stayingIds.length > 0) {
    const mentions = await mentionsIn(db, stayingIds);
    // The home page stays in any case, and its new text uses nothing.
    stayingIds = leavingIds.filter((id) => mentions.includes(id) && !used.has(id) && id !== homeId);
    for (const id of stayingIds) used.add(id);
  }
  return used;
}

function isSectionNeeded(structure: Structure, demo: Demo, sectionId: string, filledIds: string[]): boolean {
  const ids = structure.subtreeOf(sectionId);
  const isShownOnOwnPage = structure.rows.interfaceInstances.some(
    ({ serviceInstanceId, pageId }) => ids.has(serviceInstanceId) && !ids.has(pageId),
  );
  return isShownOnOwnPage || [...ids].some((id) => !demo.nodeIds.has(id) || filledIds.includes(id));
}

export async function planRemoval(db: Db, demo: Demo, keepsEdited: boolean): Promise<DemoPlan> {
  const structure = await loadStructure(db);
  const catalog = await loadCatalog();
  const [mainLocale = ''] = demo.website.locales;
  const { comment } = await starterTexts(mainLocale);
  const home = await findHome(db, demo.website);
  const homeId = home?.translations[0]?.id;
  const versions = await findItems(db, { view: LATEST, ids: demo.itemIds });
  const byId = groupBy(versions, ({ id }) => id);
  const found = demo.itemIds.flatMap((id) => {
    const translations = byId.get(id) ?? [];
    const item = translations.find(({ locale }) => locale === mainLocale) ?? translations[0];
    const source = item && sourceOfItem({ structure, catalog }, item);
    if (!source || (id === homeId && item.comment === comment)) return [];
    return {
      id,
      title: textOfRole(item, source, 'isPrimaryName'),
      serviceInstanceName: structure.serviceInstance(item.serviceInstanceId).name,
      isEdited: translations.some(({ version, savedBy }) => version > 1 || savedBy !== null),
    };
  });
  const leavingIds = found.filter(({ isEdited }) => !(isEdited && keepsEdited)).map(({ id }) => id);
  const used = await findUsed(db, leavingIds, homeId);
  function fateOf(id: string): DemoPlan['items'][number]['fate'] {
    if (!leavingIds.includes(id)) return 'kept';
    if (id === homeId) return 'replaced';
    return used.has(id) ? 'used' : 'trashed';
  }
  const items = found.map((item) => ({ ...item, fate: fateOf(item.id) }));

  const trashedIds = items.filter(({ fate }) => fate === 'trashed').map(({ id }) => id);
  const others = await findOtherContent(db, trashedIds);
  const filledIds = others.map(({ serviceInstanceId }) => serviceInstanceId);
  const sections = demo.sectionIds
    .filter((id) => structure.has(id))
    .map((id) => ({ id, name: structure.channel(id).name, stays: isSectionNeeded(structure, demo, id, filledIds) }));
  for (const id of demo.formIds.filter((formId) => structure.has(formId))) {
    const showing = await findMentioning(db, [id]);
    const isShown = showing.some((item) => !trashedIds.includes(item.id));
    const stays = isShown || isSectionNeeded(structure, demo, id, filledIds);
    sections.push({ id, name: structure.serviceInstance(id).name, stays });
  }
  const hasDemoName = demo.website.name === demo.name;
  return { fingerprint: fingerprintOf([...items, ...sections]), hasDemoName, sections, items };
}
