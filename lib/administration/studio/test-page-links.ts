import { z } from 'zod';
import { defineOperation, GUEST, idSchema, principalIdsOf } from '@/lib/base/platform';
import { actorOfUser, can } from '@/lib/model/access';
import { DEVICES, loadStructure, localeSchema, localesOf, rankPageLinks, rootOfWebsite } from '@/lib/model/structure';
import { linkedPage } from '@/lib/rendering/render';

export const testPageLinks = defineOperation({
  name: 'page-links:test',
  summary: 'Tell which home, login or error page a visitor would get, and why each other link loses',
  permission: 'MANAGE_CHANNEL',
  on: rootOfWebsite,
  kind: 'read',
  route: { method: 'GET', path: '/websites/{websiteId}/page-links/test' },
  input: z.object({
    websiteId: idSchema,
    type: z.enum(['home', 'login', 'error']),
    userId: idSchema.optional().describe('By default, a guest'),
    host: z.string().optional(),
    locale: localeSchema.optional(),
    device: z.enum(DEVICES).default('desktop'),
    channelId: idSchema.optional().describe('For a login page: where the visitor wanted to go'),
    status: z.coerce.number().int().optional().describe('For an error page'),
  }),
  output: z.object({
    items: z.array(
      z.object({ id: z.string(), page: z.string(), verdict: z.enum(['chosen', 'outranked', 'rules', 'closed']) }),
    ),
  }),
  async handler({ db }, { websiteId, type, userId, device, channelId, status, ...visit }) {
    const structure = await loadStructure(db);
    const website = structure.website(websiteId);
    const user = userId ? await db.user.findUnique({ where: { id: userId } }) : null;
    const actor = (await actorOfUser(db, user)) ?? GUEST;
    const { host = website.hosts[0] ?? '', locale = localesOf(website)[0] } = visit;
    const question = { type, channelId, status };

    const found = await linkedPage({ db, actor, structure, website, host, locale, device }, question);
    const chosenId = typeof found === 'object' ? found.page.id : undefined;
    const matching = rankPageLinks(structure, {
      ...question,
      websiteId,
      host,
      locale,
      principalIds: principalIdsOf(actor),
    }).filter(({ rules }) => !rules.devices?.length || rules.devices.includes(device));
    const chosenIndex = matching.findIndex(({ pageId }) => pageId === chosenId);
    function verdictOf(pageId: string, index: number): 'rules' | 'chosen' | 'closed' | 'outranked' {
      if (index >= matching.length) return 'rules';
      if (index === chosenIndex) return 'chosen';
      const isClosed = chosenIndex < 0 || index < chosenIndex || !can({ actor, structure }, 'VIEW', pageId);
      return isClosed ? 'closed' : 'outranked';
    }
    const links = new Set([...matching, ...structure.pageLinksOf(websiteId, type)]);
    const items = [...links].map(({ id, pageId }, index) => ({
      id,
      page: structure.page(pageId).name,
      verdict: verdictOf(pageId, index),
    }));
    return { items };
  },
});
