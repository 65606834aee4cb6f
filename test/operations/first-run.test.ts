import { describe, expect, test } from 'vitest';
import { database } from '@/lib/base/platform';
import { operations, run } from '@/lib/entry/portal';
import { findSiteBrand } from '@/lib/features/appearance';
import { actorForToken } from '@/lib/model/access';
import { blocksHtml, compose } from '../support/blocks';
import { newDatabase } from '../support/fixtures';
import { useInProcessPortal } from '../support/in-process-portal';
import { pageHtml } from '../support/page-html';
import { TOKEN } from '../support/portal-client';

const OF_THE_DEMO = /alvorada|institut|ocean|oceân|seagrass|fictional/i;
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 20"><rect width="40" height="20"/></svg>';
const logo = { name: 'logo.svg', base64: btoa(SVG) };

const statusOf = async (portal, path, token) => (await compose(portal, path, token)).status;
const htmlOf = async (portal, path, token) =>
  Object.values(await pageHtml(await compose(portal, path, token))).join('');

async function checklistOf(portal) {
  const [website] = (await portal.api('GET', '/websites')).items;
  const actor = await actorForToken(database().client, TOKEN);
  const { steps, ...rest } = await run(operations.describeChecklist, { websiteId: website?.id }, { actor });
  return { ...rest, lacking: steps.filter(({ isDone }) => !isDone).map(({ id }) => id) };
}

const brandOf = () => run(findSiteBrand, { host: 'localhost', locale: 'en_US' });

async function groupNames(portal) {
  return (await portal.api('GET', '/groups?q=Intranet')).items.map(({ name }) => name).sort();
}

async function itemsIn(portal, name) {
  const { id } = await portal.named('service-instances', name);
  return (await portal.api('GET', `/service-instances/${id}/contents?locale=en_US`)).items;
}

describe('removing the demo', () => {
  const portal = useInProcessPortal();

  test('would take all of an untouched one but its home page', async () => {
    const { items, sections } = await portal.api('GET', '/demo/removal');
    // The menus are no content to trash: the header follows the pages, and the footer is emptied.
    const seeded = await database().client.content.count({ where: { sourceId: { not: 'menu' } } });
    expect(items).toHaveLength(seeded);
    expect(items.filter(({ fate }) => fate !== 'trashed')).toMatchObject([{ title: 'Home', fate: 'replaced' }]);
    expect(sections.map(({ stays }) => stays)).toEqual([false, false, false, false, false]);
    expect(sections.at(-1).name).toBe('Open day registration');
    expect(await checklistOf(portal)).toMatchObject({
      offersFirstRun: false,
      lacking: ['logo', 'home', 'menus', 'banner', 'demo'],
    });
  });

  test('keeps what people added, edited and use, and leaves a working site', async () => {
    const stale = await portal.api('GET', '/demo/removal');
    const whale = (await itemsIn(portal, 'Media')).find(({ fields }) => fields.title === 'A humpback whale');
    const article = await portal.publish({ title: 'Ours', introductionImage: whale.id });
    const [event] = await itemsIn(portal, 'Events');
    await portal.edit(event, { fields: { title: 'Our event' }, publish: true });
    const refused = await portal.call('POST', '/demo/removal', { plan: stale.fingerprint });
    expect(refused.body.error.code).toBe('demo_changed');

    const { items, fingerprint } = await portal.api('GET', '/demo/removal');
    expect(
      items.filter(({ fate }) => fate !== 'trashed').map(({ title, fate, isEdited }) => [title, fate, isEdited]),
    ).toEqual([
      ['A humpback whale', 'used', false],
      ['Our event', 'kept', true],
      ['Home', 'replaced', false],
    ]);
    await portal.addUser('writer', [await portal.named('groups', 'Intranet authors')]);
    await portal.api('POST', '/demo/removal', { name: 'Riverside', plan: fingerprint });
    expect(await groupNames(portal)).toEqual(['Intranet authors']);
    for (const path of ['/', '/pt-br', '/news', '/events', '/search', article.url]) {
      expect(await statusOf(portal, path), path).toBe(200);
      expect(await htmlOf(portal, path), path).not.toMatch(OF_THE_DEMO);
    }
    expect(await blocksHtml(portal, '/')).toContain('Riverside');
    expect((await itemsIn(portal, 'News')).map(({ id }) => id)).toEqual([article.id]);
    expect(await statusOf(portal, '/about')).toBe(404);
    expect((await checklistOf(portal)).lacking).toEqual(['logo', 'home', 'menus', 'banner']);

    const { items: trash } = await portal.api('GET', '/trash');
    await portal.api('POST', `/trash/${trash.find(({ name }) => name === 'About').id}/restore`);
    expect(await statusOf(portal, '/about')).toBe(200);
    await portal.api('POST', `/trash/${trash.find(({ name }) => name === 'Intranet').id}/restore`);
    expect(await groupNames(portal)).toEqual(['Intranet authors', 'Intranet editors']);
  });

  test('ends the first run, which would write over the site that they go on to build', async () => {
    const { body } = await portal.call('POST', '/first-run', { name: 'Again', kind: 'intranet' });
    expect(body.error.code).toBe('first_run_done');
  });
});

describe('the first run, after some work in the demo', () => {
  const portal = useInProcessPortal();

  test('keeps their own home page and menus', async () => {
    const [website] = (await portal.api('GET', '/websites')).items;
    const menusPath = `/websites/${website.id}/menus`;
    const demoHome = (await itemsIn(portal, 'Pages')).find(({ fields }) => fields.primaryContent);
    await portal.edit(demoHome, { fields: { primaryContent: false }, publish: true });
    const fields = { title: 'Start', content: '<p>Our own words</p>', primaryContent: true };
    await portal.publish(fields, { into: demoHome.serviceInstanceId });
    // As many columns and links as the demo has.
    const { footer } = await portal.api('GET', menusPath);
    footer[0].children[0] = { url: 'https://example.org/ours', labels: { en_US: 'Ours' } };
    const header = [{ url: '/news', labels: { en_US: 'Read' }, children: [] }];
    await portal.api('PATCH', menusPath, { header, footer });

    await portal.api('POST', '/first-run', { name: 'Riverside', kind: 'council' });
    expect.soft(await blocksHtml(portal, '/')).toContain('Our own words');
    expect.soft(await portal.api('GET', menusPath)).toMatchObject({ header, footer });
  });
});

describe('the first run, on the demo', () => {
  const portal = useInProcessPortal();
  const answers = {
    name: 'Vila <Nova>',
    kind: 'council',
    locale: 'pt_BR',
    timeZone: 'America/Bahia',
    colour: '#aa2200',
    logo,
    asksConsent: true,
  };

  test('changes nothing if the logo is no picture', async () => {
    const { body } = await portal.call('POST', '/first-run', {
      ...answers,
      logo: { name: 'logo.png', base64: btoa('Words') },
    });
    expect(Object.keys(body.error.fieldErrors)).toEqual(['logo']);
    expect(await brandOf()).toBeUndefined();
    expect(await statusOf(portal, '/about')).toBe(200);
  });

  test('happens once for a double click, and ends on a site with nothing of the demo', async () => {
    const both = await Promise.all([1, 2].map(() => portal.call('POST', '/first-run', answers)));
    expect(both.map(({ status }) => status).sort()).toEqual([201, 409]);
    expect((await portal.api('GET', '/websites')).items).toMatchObject([
      { name: answers.name, locales: ['pt_BR'], timeZone: 'America/Bahia' },
    ]);
    for (const path of ['/', '/servicos', '/contato', '/noticias', '/eventos', '/busca']) {
      expect(await statusOf(portal, path), path).toBe(200);
      expect(await htmlOf(portal, path), path).not.toMatch(OF_THE_DEMO);
    }
    expect(await blocksHtml(portal, '/')).toMatch(/Vila &lt;Nova&gt;.*Em breve/s);
    expect(await htmlOf(portal, '/')).toContain('#aa2200');
    expect(await htmlOf(portal, '/')).toContain('class="sr-only">Vila');
    expect(await blocksHtml(portal, '/contato')).not.toMatch(/F2|Editar|informe/);
    expect(await groupNames(portal)).toEqual([]);
    expect(await brandOf()).toMatchObject({ name: answers.name, logo: { hasName: true, isForDark: false } });
    const [{ id }] = (await portal.api('GET', '/websites')).items;
    expect((await portal.api('GET', `/websites/${id}/appearance`)).values.accentColour).toBe('');
  });

  test('leaves a checklist that lasts until no placeholder is public, and the menus were changed', async () => {
    const lacking = async () => (await checklistOf(portal)).lacking;
    expect(await lacking()).toEqual(['home', 'pages', 'menus']);
    const [{ id }] = (await portal.api('GET', '/websites')).items;
    const { footer } = await portal.api('GET', `/websites/${id}/menus`);
    await portal.api('PATCH', `/websites/${id}/menus`, { footer: footer.toReversed() });
    const tree = await portal.named('service-instances', 'Páginas');
    const pages = async () => (await portal.api('GET', `/service-instances/${tree.id}/contents?locale=pt_BR`)).items;
    const save = ({ id, version }, publish) =>
      portal.api('PATCH', `/contents/${id}`, {
        version,
        fields: { content: `<p>Nosso texto ${version}</p>` },
        publish,
      });
    for (const page of await pages()) await save(page, undefined);
    expect(await lacking(), 'drafts').toEqual(['home', 'pages']);

    const all = await pages();
    const contact = all.find(({ fields }) => fields.title === 'Contato');
    for (const page of all) if (page !== contact) await save(page, true);
    const actor = await actorForToken(database().client, TOKEN);
    const { steps } = await run(operations.describeChecklist, { websiteId: id }, { actor });
    expect(steps.filter(({ isDone }) => !isDone)).toEqual([
      { id: 'pages', isDone: false, href: expect.stringContaining(contact.id), remaining: ['Contato'] },
    ]);
    await portal.api('DELETE', `/contents/${contact.id}`);
    expect(await lacking()).toEqual([]);
  });
});

describe('the first run, without the demo', () => {
  const portal = useInProcessPortal({ PORTICO_DEMO: 'false' }, {}, newDatabase);

  test('makes the default website, and an intranet has only a sign-in page for guests', async () => {
    expect((await checklistOf(portal)).offersFirstRun).toBe(true);
    await portal.api('POST', '/first-run', { name: 'Staff', kind: 'intranet' });
    const { token } = await portal.addUser('member');
    for (const path of ['/', '/handbook', '/news', '/events', '/search']) {
      expect(await statusOf(portal, path, token), path).toBe(200);
      expect(await statusOf(portal, path), path).not.toBe(200);
    }
    expect(await blocksHtml(portal, '/', token)).toContain('Staff');
    expect(await statusOf(portal, '/sign-in')).toBe(200);
    expect(await htmlOf(portal, '/sign-in')).toContain('<h1>Sign in</h1>');
    expect(await htmlOf(portal, '/sign-in')).not.toMatch(/Handbook|Teams|News/);
    expect((await portal.call('GET', '/demo/removal')).body.error.code).toBe('no_demo');
  });
});
