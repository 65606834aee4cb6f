import { escapeAttribute } from 'entities';
import { beforeAll, expect, test } from 'vitest';
import { database } from '@/lib/base/platform';
import { plainField, textOfValue } from '@/lib/definitions/fields';
import { actorForToken } from '@/lib/model/access';
import { allControls } from '@/lib/rendering/doui';
import { addPagesChannel, block, blocksHtml, compose } from '../support/blocks';
import { openForm } from '../support/form-tab';
import { useInProcessPortal } from '../support/in-process-portal';
import { TOKEN } from '../support/portal-client';

const portal = useInProcessPortal();
const VIDEO = 'https://youtu.be/aqz-KE-bpKQ';
const SOUND = Buffer.from('UklGRiUAAABXQVZFZm10IBAAAAABAAEAQB8AAEAfAAABAAgAZGF0YQEAAACA', 'base64');
let into;
let news;

beforeAll(async () => {
  ({ into } = await addPagesChannel(portal, 'Guides'));
  news = await portal.named('service-instances', 'News');
});

const placeholder = (type, fields) =>
  `<div data-block="${type}" data-fields="${escapeAttribute(JSON.stringify(fields))}"></div>`;
const publishEmbed = (title, fields) => portal.publish({ title, content: [block('embed', fields)] }, { into });

async function articleHtml({ url }) {
  const { interfaces } = await compose(portal, url);
  const views = interfaces.flatMap(({ controls }) => allControls(controls)).map(({ view }) => view);
  return views.map((view) => view?.kind === 'details' && view.rows[0]?.values.content).join();
}

test('a video is a link with its title and provider, and nothing that a browser would fetch', async () => {
  const page = await publishEmbed('Video', { url: VIDEO, title: '"Tour" <b>', caption: 'In spring' });
  expect(page.warnings).toBeUndefined();
  const html = await blocksHtml(portal, page.url);
  expect(html).toContain('data-lum-frame="https://www.youtube-nocookie.com/embed/aqz-KE-bpKQ?autoplay=1"');
  expect(html).toContain('<strong>&quot;Tour&quot; &lt;b&gt;</strong> <span>Play. This connects to YouTube.');
  expect(html).not.toMatch(/<iframe|<img|\ssrc=/);
  const untitled = await publishEmbed('Untitled', { url: 'https://vimeo.com/1' });
  expect(await blocksHtml(portal, untitled.url)).toContain('data-lum-frame-title="Video on Vimeo"');
  const sound = await publishEmbed('Sound', { file: 'https://example.org/talk.mp3' });
  expect(await blocksHtml(portal, sound.url)).toMatch(/<audio [^>]*preload="none"/);
});

test.each([
  ['https://maps.app.goo.gl/abc', /short link/],
  ['https://www.youtube.com/@channel', /names no single video/],
  ['http://example.org/form', /https:\/\//],
  ['https://example.org/form', /once an administrator allows/],
])('%s is saved with a warning, and shown as a link', async (url, reason) => {
  const page = await publishEmbed(url.replace(/\W/g, ' '), { url });
  expect(page.warnings).toEqual([
    { code: 'embed_not_framed', field: 'content.0.fields.url', message: expect.stringMatching(reason) },
  ]);
  expect(await blocksHtml(portal, page.url)).toContain(`<a href="${url}">`);
});

test('a host is framed while it is allowed', async () => {
  const url = 'https://forms.example.net/survey';
  await portal.api('PATCH', '/embeds/settings', { allowedHosts: ['*.example.net'] });
  const page = await publishEmbed('Survey', { url });
  expect(page.warnings).toBeUndefined();
  expect(await blocksHtml(portal, page.url)).toContain(`data-lum-frame="${url}"`);
  await portal.api('PATCH', '/embeds/settings', { allowedHosts: [] });
  expect(await blocksHtml(portal, page.url)).not.toContain('data-lum-frame');
  for (const host of ['*', '*.org', 'https://example.org/']) {
    expect((await portal.call('PATCH', '/embeds/settings', { allowedHosts: [host] })).body.error.statusCode).toBe(400);
  }
});

test('in an article a video’s frame becomes an embed, and any other is removed', async () => {
  const frame = `<iframe width="560" src="${VIDEO}?si=1&amp;t=5" title="Tour &amp; talk">No frames</iframe>`;
  const article = await portal.publish({ title: 'Framed', content: `<p>Before${frame}after</p><p>${frame}</p>` });
  const embed = placeholder('embed', { url: `${VIDEO}?si=1&t=5`, title: 'Tour & talk' });
  expect(article.fields.content).toBe(`<p>Before</p>${embed}<p>after</p>${embed}`);
  expect(article.warnings).toBeUndefined();
  expect((await articleHtml(article)).match(/<a class="lum-embed-cover"/g)).toHaveLength(2);

  const content = `${frame}<iframe src="https://example.org"></iframe><div data-block="true">Words</div>`;
  const edited = await portal.edit(article, { fields: { content } });
  expect(edited.fields.content).toBe(`${embed}<div>Words</div>`);
  expect(edited.warnings).toMatchObject([{ code: 'markup_removed', message: expect.stringContaining('iframe') }]);
});

test('a placeholder’s text is sanitised, and one in a text block is shown too', async () => {
  const callout = placeholder('callout', { title: '<i>', html: '<p onclick="x()">Mind the gap</p>' });
  const page = await portal.publish({ title: 'Placed', content: [block('text', { html: callout })] }, { into });
  expect(JSON.stringify(page.fields)).not.toContain('onclick');
  expect(await blocksHtml(portal, page.url)).toMatch(/&lt;i&gt;.*<p>Mind the gap<\/p>/);
});

test.each([
  [placeholder('embed', { url: 'javascript:1' }), 'content.1.fields.url', /Block 2 › Video or map › Address/],
  [placeholder('embd', {}), 'content.1', /no type of block "embd"/],
  ['<div data-block="embed" data-fields="{"></div>', 'content.1', /Must be a block/],
  [placeholder('embed', { file: 'A'.repeat(32) }), 'content', /file/],
  [placeholder('shared', { item: 'A'.repeat(32) }), 'content.1.fields.item', /Shared block/],
  [placeholder('callout', { html: placeholder('divider', {}) }), 'content', /further blocks/],
])('a wrong placeholder is refused with its place: %#', async (wrong, path, words) => {
  const fields = { title: 'No', content: `<div data-block="divider"></div>${wrong}` };
  const { body } = await portal.call('POST', `/service-instances/${news.id}/contents`, { fields });
  expect(Object.keys(body.error.fields)).toEqual([path]);
  expect(body.error.message).toMatch(words);
});

test('merging and the history see a placeholder as a paragraph, with its words', async () => {
  const video = (title) => placeholder('embed', { url: VIDEO, title });
  const article = await portal.publish({ title: 'Merged', content: `<p>One</p>${video('Tour')}<p>Two</p>` });
  const tab = await openForm(await actorForToken(database().client, TOKEN), news.id, article);
  await portal.edit(article, { fields: { content: `<p>One</p>${video('Walk')}<p>Last</p>` } });
  const { fields } = await portal.api('GET', `/contents/${article.id}/diff`);
  const added = fields[0].diff.filter(({ change }) => change === 'added').map(({ text }) => text);
  expect(added).toEqual(['Walk', 'Last']);

  const refused = await tab.save('', { content: `<p>First</p>${video('Ride')}<p>Two</p>` });
  const [choice, ...others] = refused.conflict.fields[0].contested;
  expect(others).toEqual([]);
  expect(choice.diff.map(({ text }) => text).join('|')).toBe(`[Video or map · Address: ${VIDEO} · Title: |Walk|Ride|]`);
  await refused.save('', { [choice.name]: 'theirs' });
  const { content } = (await portal.api('GET', `/contents/${article.id}`)).fields;
  expect(content).toBe(`<p>First</p>${video('Walk')}<p>Last</p>`);
});

test('an uploaded sound in a text has a player, counts as used, and its words reach the summary', async () => {
  const { id } = await portal.upload('talk.wav', SOUND);
  const content = `<p>Listen.</p>${placeholder('embed', { file: id, title: 'The opening talk' })}`;
  const article = await portal.publish({ title: 'Heard', content });
  expect(await articleHtml(article)).toMatch(new RegExp(`<audio [^>]*src="/lumis/files/${id}[^>]*"The opening talk"`));
  expect((await portal.api('GET', `/contents/${id}/uses`)).items).toMatchObject([{ id: article.id }]);
  expect(textOfValue(plainField('content', 'html'), content)).toBe('Listen. The opening talk');
});

test('a text shows a shared block with its video, even one that holds itself, and counts as its use', async () => {
  const channelId = (await portal.api('GET', '/websites')).items[0].rootChannelId;
  const serviceId = 'portico.service.blocks';
  const library = await portal.api('POST', '/service-instances', { name: 'Reused', serviceId, channelId });
  const shared = await portal.publish({ title: 'Tour' }, { into: library.id });
  const itself = placeholder('shared', { item: shared.id });
  const html = placeholder('embed', { url: VIDEO }) + itself;
  await portal.edit(shared, { fields: { content: [block('text', { html })] }, publish: true });
  const article = await portal.publish({ title: 'Round', content: itself });
  expect(await articleHtml(article)).toContain('Video on YouTube');
  expect(await articleHtml(article)).not.toContain('data-block');
  expect((await portal.api('GET', `/contents/${shared.id}/uses`)).items).toMatchObject([{ id: article.id }]);
});
