import { z } from 'zod';
import { defineOperation } from '@/lib/base/platform';
import type { MenuName } from '@/lib/features/menus';
import { resolveLinks } from '@/lib/features/publishing';
import { type PageRequest, type Row, siteMenuRows } from '@/lib/rendering/doui';
import { localizedSiteInput, openSite } from './site-input';

const linkSchema = z.object({
  title: z.string(),
  url: z.string().nullable().describe('A path of the website, or a whole address. Null for a heading'),
});

const menuSchema = z.array(linkSchema.extend({ children: z.array(linkSchema) }));

async function readMenu(site: PageRequest, name: MenuName): Promise<z.infer<typeof menuSchema>> {
  const rows = await siteMenuRows(site, name);
  // An editor's page that is a link may name its target by id.
  const addresses = rows.flatMap((row) => [row, ...(row.children ?? [])]).flatMap(({ href }) => href ?? []);
  const { resolveAddress } = await resolveLinks(site, { texts: [], addresses }, site.locale);
  function toLink({ href = '', values }: Row): z.infer<typeof linkSchema> {
    return { title: values.title ?? '', url: resolveAddress(href) || null };
  }
  return rows.map((row) => ({ ...toLink(row), children: (row.children ?? []).map(toLink) }));
}

export const getSiteMenus = defineOperation({
  name: 'site:menus',
  summary: 'Read a website’s menus as you get them on its pages',
  permission: 'ANYONE',
  kind: 'read',
  route: { method: 'GET', path: '/site/menus', takesHost: true },
  input: localizedSiteInput,
  output: z.object({ locale: z.string(), header: menuSchema, footer: menuSchema, social: menuSchema }),
  async handler(context, input) {
    const site = await openSite(context, input);
    return {
      locale: site.locale,
      header: await readMenu(site, 'header'),
      footer: await readMenu(site, 'footer'),
      social: await readMenu(site, 'social'),
    };
  },
});
