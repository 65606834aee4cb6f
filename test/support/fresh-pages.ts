// A second opinion on a running portal's pages. The test's own process renders them from the same database. It keeps
// nothing, knows no audiences, and gives a person all their groups.
import { parse } from 'parse5';
import { connectDatabase, database, disconnectDatabase, GUEST } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { actorOfUser } from '@/lib/model/access';
import { composePage } from '@/lib/rendering/render';
import { pageHtml } from './page-html';

export function openFreshPages({ env }) {
  Object.assign(process.env, { PORTICO_DATA: env.PORTICO_DATA, PORTICO_LOG_LEVEL: 'silent' });
  connectDatabase(env.DATABASE_URL);
}

export const closeFreshPages = disconnectDatabase;

/** The texts without their spaces, and the addresses of links, images and forms, in their order. */
function contentsOf({ nodeName, value, attrs = [], childNodes = [] }) {
  if (nodeName === '#text') return value.replace(/\s/g, '');
  if (['head', 'script', 'style'].includes(nodeName)) return '';
  const addresses = attrs.filter(({ name }) => ['href', 'src', 'action'].includes(name));
  const start = nodeName === 'link' ? [] : addresses.map((address) => `\n<${address.value}>`);
  return [...start, ...childNodes.map(contentsOf)].join('');
}

/** What `portal.get` gave, in the shape of `freshPage`. */
export function servedPage({ status, locations: [location], body }) {
  return location ? { status, location } : { status, contents: contentsOf(parse(body)) };
}

/** @param userId none for a guest */
export async function freshPage(portal, path, userId) {
  const db = database().client;
  const actor = userId ? await actorOfUser(db, await db.user.findUnique({ where: { id: userId } })) : GUEST;
  const answer = await run(composePage, { host: new URL(portal.origin).host, path, query: '' }, { actor });
  if ('location' in answer) return answer;
  const { body } = await pageHtml(answer);
  return { status: answer.status, contents: contentsOf(parse(body)) };
}
