import { z } from 'zod';
import { actorOfUser, can } from '@/lib/model/access';
import { defineOperation, GUEST, idSchema, principalIdsOf } from '@/lib/base/platform';
import { linkedPage } from '@/lib/rendering/render';
import { DEVICES, loadStructure, localeSchema, localesOf, rankPageLinks, rootOfWebsite } from '@/lib/model/structure';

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
  async handler({ db }, { websiteId, type, userId, device, channelId, status, ...given }) {
    const structure = await loadStructure(db);
    const website = structure.website(websiteId);
    const actor = (await actorOfUser(db, userId ? await db.user.findUnique({ where: { id: userId } }) : null)) ?? GUEST;
    const { host = website.hosts[0] ?? '', locale = localesOf(website)[0] } = given;
    const question = { type, channelId, status };
    const chosenId = await linkedPage({ db, actor, structure, website, host, locale, device }, question).then(
      (found) => typeof found === 'object' && found.page.id,
    );
    const holding = rankPageLinks(structure, {
      ...question,
      websiteId,
      host,
      locale,
      principalIds: principalIdsOf(actor),
    }).filter(({ rules }) => !rules.devices?.length || rules.devices.includes(device));
    const chosen = holding.findIndex(({ pageId }) => pageId === chosenId);
    function verdictOf(pageId: string, index: number): 'rules' | 'chosen' | 'closed' | 'outranked' {
      if (index >= holding.length) return 'rules';
      if (index === chosen) return 'chosen';
      const isClosed = chosen < 0 || index < chosen || !can({ actor, structure }, 'VIEW', pageId);
      return isClosed ? 'closed' : 'outranked';
    }
    const items = [...new Set([...holding, ...structure.pageLinksOf(websiteId, type)])].map(({ id, pageId }, index) => {
      return { id, page: structure.page(pageId).name, verdict: verdictOf(pageId, index) };
    });
    return { items };
  },
});
