import { expect, test } from 'vitest';
import { withParagraphs } from '@/lib/administration/transfer/wordpress/convert-html';
import { ADMINISTRATORS } from '@/lib/base/platform';
import { usePortal } from '../support/fixtures';
import { photo } from '../support/images';
import { portico, temporaryFolder, writeFiles } from '../support/processes';
import { find, indexed } from '../support/search-contract';

const portal = usePortal();

const HOME = 'https://blog.example';
const entry = (
  id,
  title,
  {
    type = 'post',
    status = 'publish',
    date = '2020-03-04 05:06:07',
    slug = title.toLowerCase(),
    path = `/2020/03/${slug}/`,
    text = '',
    more = '',
  } = {},
) =>
  `<item><title>${title}</title><link>${HOME}${path}</link><content:encoded><![CDATA[${text}]]></content:encoded><w:post_id>${id}</w:post_id>
  <w:post_date_gmt>${date}</w:post_date_gmt><w:post_name>${slug}</w:post_name><w:status>${status}</w:status><w:post_type>${type}</w:post_type>${more}</item>`;
const attachment = (id, name) =>
  entry(id, name, {
    type: 'attachment',
    status: 'inherit',
    more: `<w:attachment_url>${HOME}/wp-content/uploads/2020/03/${name}</w:attachment_url>`,
  });
const image = (name) => `<img src="${HOME}/wp-content/uploads/2020/03/${name}" srcset="x.jpg 2x">`;

const WXR = `\n<?xml version="1.0" encoding="UTF-8"?><rss xmlns:w="https://wordpress.org/export/1.2/" xmlns:content="http://purl.org/rss/1.0/modules/content/">
<channel><title>Tides &amp;amp; times</title><link>${HOME}</link>${[
  entry(1, 'Hello', {
    text: `One\x08\nline.\n\nSee <a href="${HOME}/about/team/#top">us</a>.<script>alert(1)</script>\n\n[caption id="a"]${image('boat-300x200.jpg')} A boat[/caption]`,
    more: '<category domain="category">Sailing</category><category domain="category">Extra</category><category domain="post_tag">wind&#11;</category><w:comment/>',
  }),
  entry(2, 'Hello', { slug: 'hello', path: '/2021/hello/' }),
  entry(3, 'Private', { status: 'private', text: `hush ${image('secret.jpg')}` }),
  entry(4, 'Locked', { text: 'hush', more: '<w:post_password>x</w:post_password>' }),
  entry(5, 'Draft', { status: 'draft', date: '0000-00-00 00:00:00', text: 'hush' }),
  entry(6, 'Future', { status: 'future', date: '2999-01-02 03:04:05', text: 'hush' }),
  entry(7, 'Binned', { status: 'trash' }),
  entry(8, 'Team', { type: 'page', path: '/about/team/', text: 'Our crew', more: '<w:post_parent>9</w:post_parent>' }),
  entry(9, 'About', { type: 'page', path: '/about/', text: 'The blog' }),
  entry(10, 'Hush', { type: 'page', status: 'private', path: '/hush/', text: 'hush' }),
  entry(11, 'Menu', { type: 'nav_menu_item' }),
  ...[attachment(12, 'boat.jpg'), attachment(13, 'secret.jpg'), attachment(14, '../../../blog.xml')],
].join('')}</channel></rss>`;

test.each([
  ['One\nline.\n\n\nTwo', '<p>One<br />line.</p>\n<p>Two</p>'],
  [
    '<h2>Head</h2>\nText <b>here</b>\n<ul>\n<li>a</li>\n</ul>',
    '<h2>Head</h2><p>Text <b>here</b></p><ul><li>a</li></ul>',
  ],
  ['<blockquote>Said</blockquote><pre>a\n\nb</pre>', '<blockquote><p>Said</p></blockquote><pre>a\n\nb</pre>'],
])('blank lines become paragraphs: %j', (given, expected) => expect(withParagraphs(given)).toBe(expected));

test('a blog arrives with its posts, pages, media and redirects, and nothing closed becomes public', async () => {
  const folder = writeFiles(temporaryFolder(), {
    'blog.xml': WXR,
    'cut.xml': WXR.slice(0, -900),
    'feed.xml': '<rss/>',
    'uploads/2020/03/boat.jpg': await photo('blue'),
    'uploads/2020/03/secret.jpg': await photo('red'),
  });
  const run = (name, ...more) =>
    portico(['import', `${folder}/${name}`, '--uploads', `${folder}/uploads`, ...more], portal.env);
  expect(await run('cut.xml')).toEqual({ code: 1, output: expect.stringContaining('cut short') });
  expect(await run('feed.xml')).toEqual({ code: 1, output: expect.stringContaining('no export of WordPress') });
  const simulated = await run('blog.xml', '--simulate');
  expect([simulated.code, (await portal.get('/blog')).status]).toEqual([0, 404]);
  const { output } = await run('blog.xml');
  const leftOut = (text) => text.match(/(?<=Left out: ).*/g).sort();
  expect(leftOut(output)).toEqual(leftOut(simulated.output));
  expect(leftOut(output)).toEqual([
    ...[
      '1 comment',
      '1 entry of the type nav_menu_item',
      '1 media file that is not in the uploads folder',
      '1 player, frame, form or script',
    ],
    ...['1 post in the state trash', '2 control characters'],
  ]);
  expect(output).toContain('/about is taken here');

  await expect.poll(async () => (await portal.get('/blog')).status).toBe(200);
  const { html, path } = await portal.follow('/2020/03/hello/');
  expect([path, (await portal.follow('/2021/hello')).path, (await portal.follow('/about/team')).path].sort()).toEqual([
    '/about-2/team',
    '/blog/hello',
    '/blog/hello-2',
  ]);
  expect(html).toMatch(/<p>One<br ?\/?>line.<\/p>\s*<p>See <a href="\/about-2\/team#top">us<\/a>.<\/p>/);
  for (const shown of ['Sailing', 'wind', 'Extra', 'March 4, 2020', '<figcaption>A boat']) {
    expect(html).toContain(shown);
  }
  const { items } = await portal.api(
    'GET',
    `/service-instances/${(await portal.named('service-instances', 'Blog media')).id}/contents`,
  );
  const statuses = await Promise.all(
    items.map(
      async ({ id, fields }) =>
        `${fields.title} ${(await portal.get(`/lumis/files/${id}`)).status} ${html.includes(id)}`,
    ),
  );
  expect(statuses.sort()).toEqual(['boat.jpg 200 true', 'secret.jpg 404 false']);
  await indexed(portal);
  expect([
    (await find(portal, 'hush')).total,
    (await portal.get('/sitemap.xml')).body.match(/hush|private|locked|draft|future/g),
  ]).toEqual([0, null]);
  const posts = await portal.api(
    'GET',
    `/service-instances/${(await portal.named('service-instances', 'Posts')).id}/contents`,
  );
  expect(posts.items.find(({ state }) => state === 'scheduled').publishStartDate).toBe('2999-01-02T03:04:05.000Z');

  await portal.edit(
    posts.items.find(({ url }) => url === path),
    { fields: { title: 'Edited here' }, publish: true },
  );
  const closed = posts.items.find(({ url, state }) => url !== path && state === 'published');
  await portal.edit(closed, { publishToPrincipals: [ADMINISTRATORS] });
  expect((await run('blog.xml')).output).not.toMatch(/^(add|change|conflict)/m);
  expect((await portal.get(closed.url)).status).toBe(307);
});

test.each([
  ['shortcodes that never end', { text: '[gallery '.repeat(200_000) }, 'Converting post 1 takes more than 3 seconds.'],
  ['too many elements', { more: '<a/>'.repeat(500_000) }, 'has more than 500,000 XML elements.'],
])('a post with %s is refused', async (_name, post, reason) => {
  const start = WXR.slice(0, WXR.indexOf('<item>')).replaceAll(HOME, 'https://endless.example');
  const { code, output } = await portal.import('endless.xml', `${start}${entry(1, 'Endless', post)}</channel></rss>`);
  expect([code, output]).toEqual([1, expect.stringContaining(reason)]);
});
