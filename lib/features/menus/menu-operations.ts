import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { type Context, defineRevised, defineUpdate, idSchema, shapes } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { forWebLeads, loadStructure, localesOf } from '@/lib/model/structure';
import type { SiteVisit } from '@/lib/model/urls';
import { checkEntries, MENU_NAMES, type Menus, menusSchema, tidyEntries } from './menu';
import { readMenus, writeMenu } from './stored-menus';

const ENTRIES = shapes.normalized(tidyEntries);
const MENU_FIELDS = { header: ENTRIES, footer: ENTRIES, social: ENTRIES, ...shapes.plain('hasSubmenus') };

const output = menusSchema.extend({ id: z.string().describe('Of the website') });

/** The actor as a visitor of the website. */
export async function openMenuVisit({ db, actor }: Context, websiteId: string, locale?: string): Promise<SiteVisit> {
  const structure = await loadStructure(db);
  const website = structure.website(websiteId);
  const catalog = await loadCatalog();
  return { db, actor, structure, website, catalog, host: '', locale: locale ?? localesOf(website)[0] };
}

async function currentMenus(context: Context, { id }: { id: string }): Promise<Menus & { id: string }> {
  return { id, ...(await readMenus(await openMenuVisit(context, id))) };
}

export const getMenus = defineRevised({
  name: 'menus:get',
  summary: 'Read a website’s header menu, footer menu and social links',
  ...forWebLeads,
  kind: 'read',
  route: { method: 'GET', path: '/websites/{id}/menus' },
  input: z.object({ id: idSchema }),
  output,
  revision: MENU_FIELDS,
  handler: currentMenus,
});

export const updateMenus = defineUpdate({
  name: 'menus:update',
  summary: 'Replace any of a website’s menus. Visitors see them at once',
  ...forWebLeads,
  kind: 'write',
  route: { method: 'PATCH', path: '/websites/{id}/menus' },
  input: z.strictObject(menusSchema.partial().shape).extend({ id: idSchema }),
  output,
  revision: MENU_FIELDS,
  current: currentMenus,
  async handler(context, { id, ...patch }) {
    const visit = await openMenuVisit(context, id);
    const before = await readMenus(visit);
    const { header = before.header, hasSubmenus = before.hasSubmenus } = patch;
    const after: Menus = {
      header: header && tidyEntries(header),
      hasSubmenus,
      footer: tidyEntries(patch.footer ?? before.footer),
      social: tidyEntries(patch.social ?? before.social),
    };
    for (const name of MENU_NAMES) {
      const hasNewSetting = name === 'header' && hasSubmenus !== before.hasSubmenus;
      if (isDeepStrictEqual(before[name], after[name]) && !hasNewSetting) continue;
      checkEntries(name, after[name] ?? []);
      await writeMenu(context, visit.website, name, after);
    }
    return { id, ...after };
  },
});
