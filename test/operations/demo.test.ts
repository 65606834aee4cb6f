import { expect, test } from 'vitest';
import { blocksHtml, compose, toolsAt } from '../support/blocks';
import { useInProcessPortal } from '../support/in-process-portal';

const portal = useInProcessPortal();

async function itemIn(instanceName, title) {
  const { id } = await portal.named('service-instances', instanceName);
  const { items } = await portal.api('GET', `/service-instances/${id}/contents?locale=en_US`);
  return items.find(({ fields }) => fields.title.startsWith(title));
}

const hasTrail = async (path) => (await compose(portal, path)).interfaces.some(({ holder }) => holder === 'breadcrumb');

test('a contributor can edit each page of text, in both languages', async () => {
  const { token } = await portal.addUser('contributor', [await portal.named('groups', 'Page contributors')]);
  const inEnglish = ['/', '/about', '/about/research', '/about/visit-us'];
  for (const path of [...inEnglish, '/pt-br', '/pt-br/sobre', '/pt-br/sobre/pesquisa', '/pt-br/sobre/visite']) {
    expect((await toolsAt(portal, path, token)).pages.editHref, path).toContain('lumItemId=');
  }
  expect(await blocksHtml(portal, '/pt-br/sobre')).toContain('alt="Um farol listrado');
});

test('the picker offers the illustrations, each with a description', async () => {
  const { id } = await portal.named('service-instances', 'Pages');
  const { items } = await portal.api('GET', `/service-instances/${id}/library`);
  expect(items.filter(({ alt, src }) => alt && src)).toHaveLength(7);
});

test('the pages that an item changes include those whose blocks show it', async () => {
  const urls = async ({ id }) => (await portal.api('GET', `/contents/${id}/pages`)).items.map(({ url }) => url);
  const article = await portal.publish('Tides');
  expect(await urls(article)).toEqual([article.url, '/news', '/']);
  expect((await urls(await itemIn('Shared blocks', 'Invitation'))).sort()).toEqual(['/', '/about/visit-us']);
});

test('the wide layout is a choice, which also holds at a channel’s own URL', async () => {
  const { id: into } = await portal.named('service-instances', 'Pages');
  const plain = await portal.publish('Plain', { into });
  const home = await itemIn('Pages', 'Home');
  const landing = await portal.publish({ title: 'Landing', layout: home.fields.layout }, { into });
  const found = [];
  for (const path of ['/', landing.url, plain.url, '/about']) found.push(await hasTrail(path));
  expect(found).toEqual([false, false, true, true]);

  const { id: channelId } = await portal.named('channels', 'About');
  const { items } = await portal.api('GET', `/pages?channelId=${channelId}`);
  const layout = items.find(({ name }) => name === 'Wide page').id;
  await portal.edit(await itemIn('About the institute', 'About'), { fields: { layout }, publish: true });
  expect([await hasTrail('/about'), await hasTrail('/about/research')]).toEqual([false, true]);
});
