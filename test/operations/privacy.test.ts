import { beforeAll, describe, expect, test } from 'vitest';
import { collectReads, database, newId, SYSTEM, tagsOf } from '@/lib/base/platform';
import { INNER_HTML } from '@/lib/base/routing';
import { parseHtml, readLayout } from '@/lib/definitions/layouts';
import { handleConsent } from '@/lib/entry/api/handle-consent';
import { run } from '@/lib/entry/portal';
import { pruneConsents } from '@/lib/features/privacy/consent-operations';
import { actorForToken } from '@/lib/model/access';
import { composeDraft, composePage } from '@/lib/rendering/render';
import { beaconPath, FIREFOX, occurrencesOf, PAGE_VIEW } from '../support/beacons';
import { compose } from '../support/blocks';
import { switchBannerOn } from '../support/consent';
import { useInProcessPortal } from '../support/in-process-portal';
import { pageHtml } from '../support/page-html';
import { TOKEN } from '../support/portal-client';

const portal = useInProcessPortal();
const CHAT = { id: 'chat', name: 'Chat <b>', description: 'Talk to us' };
let website;

beforeAll(async () => {
  [website] = (await portal.api('GET', '/websites')).items;
});

const get = (path) => portal.api('GET', `/websites/${website.id}/${path}`);
const update = (body) => portal.api('PATCH', `/websites/${website.id}/privacy`, body);
const bodyAt = async (path) => (await pageHtml(await compose(portal, path))).body;
const lastChange = async () => (await database().client.change.aggregate({ _max: { position: true } }))._max.position;

/** What a browser keeps its answers under. */
async function roundsAt(path) {
  const boxes = (await bodyAt(path)).matchAll(/id="lum-purpose-([\w-]+)"[^>]* value="([^"]+)"/g);
  return Object.fromEntries([...boxes].map(([, id, value]) => [id, value]));
}

async function setPurposes(change) {
  const { en_US } = (await get('privacy')).terms;
  return update({ terms: { en_US: { ...en_US, purposes: change(en_US.purposes) } } });
}

async function post(body, headers) {
  const request = new Request(`${portal.origin}/lumis/consent`, {
    method: 'POST',
    body: JSON.stringify(body),
    headers,
  });
  return (await handleConsent(request)).status;
}

describe('the terms', () => {
  test('the demo has no banner, and a snippet that waits for one is told of', async () => {
    expect(await bodyAt('/news')).not.toContain('lum-consent');
    const snippet = { title: 'Pixel', html: '<script>1</script>', purpose: 'marketing', publish: true };
    await portal.api('POST', `/channels/${website.rootChannelId}/snippets`, snippet);
    expect((await get('privacy/overview')).unaskedPurposes).toEqual(['marketing']);
  });

  test('one step switches the banner on in each language, and expires the pages', async () => {
    const { tags } = await collectReads(() => compose(portal, '/news'));
    const position = await lastChange();
    await update({ isOn: true });
    const changes = await database().client.change.findMany({ where: { position: { gt: position } } });
    expect(changes.flatMap(tagsOf).filter((tag) => tags.includes(tag))).not.toEqual([]);
    expect(await bodyAt('/news')).toMatch(/Accept all.*Refuse all.*Privacy choices/s);
    expect(await bodyAt('/pt-br')).toMatch(/Aceitar tudo.*Recusar tudo.*Opções de privacidade/s);
    expect(await bodyAt('/nowhere')).toContain('Privacy choices');
    expect(await roundsAt('/pt-br')).toEqual(await roundsAt('/news'));
    expect((await get('privacy/overview')).unaskedPurposes).toEqual([]);
  });

  test('there is none in a trial, a preview or while editing', async () => {
    const { listPage, into } = await portal.addSection('Tried');
    const draft = await portal.publish('Unseen', { into, publish: false });
    const link = await portal.api('POST', `/contents/${draft.id}/preview-links`, {});
    const { token } = await database().client.previewLink.findFirst({ where: { id: link.id } });
    const address = { host: 'localhost', path: '/tried', query: '' };
    const actor = await actorForToken(database().client, TOKEN);
    const pages = [
      await run(composeDraft, { id: listPage.id }, { actor: SYSTEM }),
      await run(composePage, { ...address, query: `lumPreview=${token}` }),
      await run(composePage, { ...address, isEditing: true }, { actor }),
    ];
    for (const { layout } of pages) expect(JSON.stringify(layout)).not.toContain('lum-consent');
  });

  test('an answer outlasts new words, but never counts for a new purpose or after asking again', async () => {
    const before = await roundsAt('/news');
    const { terms } = await setPurposes((all) => [...all.map((each) => ({ ...each, description: 'New' })), CHAT]);
    expect(terms.pt_BR.purposes.map(({ name }) => name)).toEqual([
      'Estatísticas',
      'Marketing',
      'Vídeos e mapas',
      CHAT.name,
    ]);
    expect(await bodyAt('/news')).toContain('Chat &lt;b&gt;');
    expect((await get('purposes')).items.map(({ id }) => id)).toEqual([
      'necessary',
      'analytics',
      'marketing',
      'media',
      'chat',
    ]);
    const { chat, ...others } = await roundsAt('/pt-br');
    expect(others).toEqual(before);

    await setPurposes((all) => all.slice(0, -1));
    await setPurposes((all) => [...all, CHAT]);
    const renewed = await roundsAt('/news');
    expect(renewed.chat).not.toBe(chat);

    await update({ isOn: false });
    expect(await bodyAt('/pt-br')).not.toContain('lum-consent');
    await update({ isOn: true });
    expect(await roundsAt('/news')).toEqual(renewed);
    await update({ asksAgain: true });
    for (const round of Object.values(await roundsAt('/pt-br'))) expect(Object.values(renewed)).not.toContain(round);
  });

  test.each([
    ['policyUrl', { policyUrl: 'javascript:alert(1)' }],
    ['purposes', { purposes: [CHAT, CHAT] }],
    ['purposes', { purposes: [] }],
    ['purposes.0.id', { purposes: [{ ...CHAT, id: 'necessary' }] }],
  ])('a wrong %s is refused', async (field, change) => {
    const terms = { en_US: { ...(await get('privacy')).terms.en_US, ...change } };
    const { body } = await portal.call('PATCH', `/websites/${website.id}/privacy`, { terms });
    expect(Object.keys(body.error.fields)).toEqual([`terms.en_US.${field}`]);
  });

  test('the open pages of a closed website have the banner too', async () => {
    const instance = await portal.named('service-instances', 'Privacy terms');
    await portal.allow(instance, {}, false);
    expect(await bodyAt('/news')).toContain('Accept all');
    await portal.allow(instance, {});
  });

  test('a template that waits keeps its markup as it was written', async () => {
    const inside = '<script>a(`${b}` < 1)</script><img src="x" onload="c()">';
    const html = `<template data-lum-purpose="media">${inside}</template>`;
    for (const body of [parseHtml(html), readLayout(`<body>${html}`, {}, () => undefined).body]) {
      expect(body[0].properties[INNER_HTML]).toBe(inside);
      expect((await pageHtml({ layout: { head: [], body }, interfaces: [] })).body).toBe(html);
    }
  });
});

describe('the record', () => {
  test('keeps each choice, counts each visitor once, and changes nothing else', async () => {
    const refusal = await switchBannerOn(portal, website);
    const purposes = Object.keys(await roundsAt('/news'));
    const position = await lastChange();
    expect(await post({ ...refusal, purposes })).toBe(204);
    await database().client.consent.updateMany({ data: { at: new Date(Date.now() - 1000) } });
    expect(await post(refusal)).toBe(204);
    expect(await post({ ...refusal, consentId: newId(), purposes: ['media', 'media'] })).toBe(204);
    expect(await lastChange()).toBe(position);

    expect((await get('privacy/overview')).choices).toEqual({ all: 0, some: 1, none: 1 });
    const { items } = await get(`consents?q=${refusal.consentId.toLowerCase()}`);
    const stamped = { id: expect.any(String), at: expect.any(String) };
    expect(items).toEqual([
      { ...refusal, ...stamped, choice: 'none' },
      { ...refusal, ...stamped, purposes, choice: 'all' },
    ]);
    expect((await get('consents/export')).csv).toContain(`,${refusal.version},${refusal.locale},some,media\r\n`);
    const first = await get(`privacy/version?termsId=${refusal.termsId}&locale=pt_BR&version=1`);
    expect([first.title, first.purposes.length]).toEqual(['Sua privacidade', 3]);

    const old = { where: { choice: 'all' }, data: { at: new Date(Date.now() - 731 * 86_400_000) } };
    await database().client.consent.updateMany(old);
    await run(pruneConsents, {}, { actor: SYSTEM });
    expect((await get('consents')).total).toBe(2);
  });

  test('refuses what no banner sends, and too much from one address', async () => {
    const refusal = await switchBannerOn(portal, website);
    expect(await post({ ...refusal, purposes: ['unknown'] })).toBe(400);
    expect(await post({ ...refusal, consentId: 'someone@example.org' })).toBe(400);
    expect(await post({ ...refusal, version: 999 })).toBe(404);
    expect(await post(refusal, { 'sec-fetch-site': 'cross-site' })).toBe(403);
    for (let count = 0; count < 120; count++) await post({});
    expect(await post(refusal)).toBe(429);
  });
});

describe('counting', () => {
  async function view(query = '', cookie = '') {
    const referer = `${portal.origin}/news?utm_source=bulletin`;
    const headers = { referer, cookie, 'user-agent': FIREFOX, 'x-forwarded-for': '192.0.2.1' };
    const response = await portal.fetch(beaconPath(PAGE_VIEW) + query, { method: 'POST', body: '{}', headers });
    return response.headers.getSetCookie().map((each) => each.split(';')[0]);
  }

  test('a new portal sets cookies only after consent, which counts nobody twice', async () => {
    expect(await view()).toEqual([]);
    const cookies = await view('?consent=true');
    expect(cookies).toHaveLength(3);
    expect(await view('', cookies.join('; '))).toEqual([]);
    const occurrences = await occurrencesOf(portal, PAGE_VIEW);
    expect(occurrences.filter(({ lum_client }) => lum_client.lumisClientId)).toHaveLength(2);
    const { visitors } = await portal.api('GET', '/monitor/reports/timeline');
    const sources = await portal.api('GET', '/monitor/reports/top?dimension=sources');
    expect([visitors.current.total, sources.items[0].count]).toEqual([1, 1]);
  });

  test('a new website starts so too, but not in a portal that an earlier release set up', async () => {
    async function modeOfNew(name) {
      const root = await portal.api('POST', '/channels', { name });
      const { id } = await portal.api('POST', '/websites', { name, rootChannelId: root.id });
      return (await portal.api('GET', `/websites/${id}/privacy/overview`)).monitorMode;
    }
    expect(await modeOfNew('Fresh')).toBe('cookielessUntilConsent');
    await database().client.portalState.delete({ where: { key: 'websiteDefaults' } });
    expect(await modeOfNew('Upgraded')).toBe('cookies');
  });
});
