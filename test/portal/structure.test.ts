import { describe, expect, test } from 'vitest';
import { useWarmPortal } from '../support/fixtures';

const portal = useWarmPortal();

async function addText(html, channelId) {
  const { id } = await portal.api('POST', '/service-instances', {
    name: html,
    serviceId: 'lumis.service.htmlcontent',
    channelId,
  });
  await portal.publish({ content: html }, { into: id });
  return { serviceInstanceId: id, interfaceId: 'content', holder: 'content' };
}

describe('websites', () => {
  test('are chosen by host, each with its own paths, and the default answers the rest', async () => {
    const root = await portal.api('POST', '/channels', { name: 'Second' });
    await portal.api('POST', '/websites', { name: 'Second', rootChannelId: root.id, hosts: ['Second.Example'] });
    const { into } = await portal.addSection('News', { parentId: root.id });
    const linked = await portal.addSection('Linked', { hidden: true });
    const target = await portal.publish('On the first', { into: linked.into });
    const content = `<a href="/main.jsp?lumItemId=${target.id}">There</a>`;
    const item = await portal.publish({ title: 'Only on the second', content }, { into });
    expect(item.url).toBe('/news/only-on-the-second');
    const { status, html } = await portal.get(item.url, { host: 'SECOND.example:8080' });
    expect(status).toBe(200);
    expect(html).toContain(`rel="canonical" href="http://second.example:8080${item.url}"`);
    expect(html, 'a link to the website without a host').toContain(`href="${portal.origin}/linked/on-the-first"`);
    for (const host of ['other.example', '[::1]:3000']) {
      expect((await portal.get(item.url, { host })).status, host).toBe(404);
      expect((await portal.get('/about', { host })).status, host).toBe(200);
    }
    expect((await portal.get('/about', { host: 'odd/host"<' })).status).toBe(400);
    const other = await portal.api('POST', '/channels', { name: 'Third' });
    const taken = await portal.call('POST', '/websites', {
      name: 'Third',
      rootChannelId: other.id,
      hosts: ['second.example'],
    });
    expect(taken.body.error.message).toBe('The host second.example belongs to "Second".');
  });

  test('a channel that moves to another website redirects there', async () => {
    const { channel, into } = await portal.addSection('Emigrant');
    await portal.publish('Along', { into });
    await portal.api('PATCH', `/channels/${channel.id}`, { parentId: (await portal.named('channels', 'Second')).id });
    expect((await portal.get('/emigrant/along', { host: 'first.example' })).locations).toEqual([
      'http://second.example/emigrant/along',
    ]);
  });

  test('another default locale swaps the prefixes', async () => {
    const { id } = await portal.named('websites', 'Alvorada Ocean Institute');
    await portal.api('PATCH', `/websites/${id}`, { locales: ['pt_BR', 'en_US'] });
    expect((await portal.get('/')).html).toContain('lang="pt-BR"');
    for (const [from, to] of [
      ['/pt-br', '/'],
      ['/about', '/en-us/about'],
      ['/pt-br/sobre', '/sobre'],
    ]) {
      expect((await portal.get(from)).locations).toEqual([to]);
    }
    await portal.api('PATCH', `/websites/${id}`, { locales: ['en_US', 'pt_BR'] });
    for (const path of ['/', '/about', '/pt-br', '/pt-br/sobre']) {
      expect((await portal.get(path)).status, path).toBe(200);
    }
  });
});

describe('templates', () => {
  test('their changes reach their pages, through other templates too', async () => {
    const about = await portal.named('channels', 'About');
    const base = await portal.named('pages', 'Standard page');
    const template = await portal.api('POST', '/pages', {
      name: 'Derived',
      channelId: about.id,
      isTemplate: true,
      templateId: base.id,
    });
    const interfaceInstances = [{ ...(await addText('Own text', about.id)), position: 10 }];
    await portal.api('POST', '/pages', {
      name: 'Built',
      channelId: about.id,
      templateId: template.id,
      interfaceInstances,
    });
    const body = async () => (await portal.get('/about/built')).html;
    expect(await body()).toContain('Own text');
    await portal.get('/about');

    const placed = await portal.api('POST', `/pages/${template.id}/interface-instances`, {
      ...(await addText('Shared text', about.id)),
      position: 5,
    });
    expect(await body()).toMatch(/Shared text.*Own text/s);
    expect((await portal.get('/about')).cache).toBe('HIT');
    await portal.api('PATCH', `/interface-instances/${placed.id}`, { position: 20 });
    expect(await body()).toMatch(/Own text.*Shared text/s);
    await portal.api('DELETE', `/interface-instances/${placed.id}`);
    expect(await body()).not.toContain('Shared text');
    await portal.api('PATCH', `/pages/${base.id}`, { layoutFile: 'home.html' });
    expect(await body()).toContain('dawn.svg');
    await portal.api('PATCH', `/pages/${base.id}`, { layoutFile: 'page.html' });

    expect((await portal.call('PATCH', `/pages/${base.id}`, { templateId: template.id })).status).toBe(409);
    expect((await portal.call('DELETE', `/pages/${template.id}`)).body.error.message).toBe(
      'The template "Derived" is used by "Built".',
    );
  });
});

test('properties are inherited down the tree until overridden', async () => {
  const top = await portal.addSection('Top', { properties: { colour: 'red', sizes: ['s', 'm'] } });
  const { listPage, channel } = await portal.addSection('Low', {
    parentId: top.channel.id,
    properties: { colour: 'blue' },
  });
  const fromRoot = { 'monitor.mode': ['cookielessUntilConsent'], 'portico.url.parametersInPath': ['true'] };
  const effective = async () => (await portal.api('GET', `/pages/${listPage.id}`)).effectiveProperties;
  expect(await effective()).toEqual({ ...fromRoot, colour: ['blue'], sizes: ['s', 'm'] });
  await portal.api('PATCH', `/channels/${channel.id}`, { properties: { colour: null } });
  expect(await effective()).toEqual({ ...fromRoot, colour: ['red'], sizes: ['s', 'm'] });
});

test('menus follow the order of the tree, and leave out what is hidden', async () => {
  const menu = async () =>
    /aria-label="Main menu">(.*?)<\/nav>/s.exec((await portal.get('/about')).html)[1].match(/(?<=>)[^<>]+(?=<\/a>)/g);
  const { channel } = await portal.addSection('First', { position: -1 });
  expect((await menu()).slice(0, 3)).toEqual(['First', 'News', 'About']);
  await portal.api('PATCH', `/channels/${channel.id}`, { hidden: true });
  expect(await menu()).not.toContain('First');
  expect((await portal.get('/first')).status).toBe(200);
});

test('two lists on one page are paged separately', async () => {
  const properties = { 'default.doui_maxRows': '1' };
  const { into, listPage } = await portal.addSection('Double', { list: { properties } });
  for (const title of ['Older own', 'Newer own']) await portal.publish(title, { into });
  const news = await portal.named('service-instances', 'News');
  const second = await portal.api('POST', `/pages/${listPage.id}/interface-instances`, {
    serviceInstanceId: news.id,
    interfaceId: 'list',
    holder: 'content',
    properties,
  });
  expect((await portal.get('/double')).html).toContain(`href="/double?page=2&amp;lumII=${second.id}"`);
  expect((await portal.get('/double?page=2')).html).toMatch(/Older own.*Research vessel/s);
  expect((await portal.get(`/double?page=2&lumII=${second.id}`)).html).toMatch(/Newer own.*Replanted seagrass/s);
});

test('what would break the tree or lose content is refused', async () => {
  const { channel, instance, into, listPage } = await portal.addSection('Guarded');
  const child = await portal.api('POST', '/channels', { name: 'Child', parentId: channel.id });
  await portal.publish('Precious', { into });
  const reason = async (...call) => (await portal.call(...call)).body.error.message;
  expect(await reason('PATCH', `/channels/${channel.id}`, { parentId: child.id })).toContain(
    'cannot be moved into itself',
  );
  expect(await reason('DELETE', `/channels/${channel.id}`)).toContain('still holds "Child"');
  expect(await reason('DELETE', `/service-instances/${instance.id}`)).toContain('still holds content');
  expect(await reason('PATCH', `/pages/${listPage.id}`, { layoutFile: 'pag.html' })).toContain(
    'Did you mean "page.html"?',
  );
  expect(
    await reason('POST', '/service-instances', { name: 'x', channelId: channel.id, serviceId: 'lumis.service.new' }),
  ).toContain('Did you mean "lumis.service.news"?');
});

test('a section can be taken apart, and its URLs end with it', async () => {
  const { channel, instance, into, listPage, detailsPage } = await portal.addSection('Passing');
  const item = await portal.publish('Gone', { into });
  await portal.get(item.url);
  await portal.api('DELETE', `/pages/${detailsPage.id}`);
  expect((await portal.get(item.url)).status).toBe(404);
  for (const path of [
    `/contents/${item.id}`,
    `/trash/${item.id}`,
    `/service-instances/${instance.id}`,
    `/pages/${listPage.id}`,
    `/channels/${channel.id}`,
  ]) {
    await portal.api('DELETE', path);
  }
  expect((await portal.get('/passing')).status).toBe(404);
  expect((await portal.get('/')).html).not.toContain('Passing');
});
