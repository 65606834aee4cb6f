import { expect, test } from 'vitest';
import { parseXml } from '@/lib/base/xml';
import { useWarmPortal } from '../support/fixtures';

const BASE = 'https://www.example.org';
const portal = useWarmPortal({ PORTICO_BASE_URL: BASE });
const xmlAt = async (path) => parseXml(Buffer.from((await portal.get(path)).body), path);
const headOf = async (path, headers) => (await portal.get(path, headers)).html.split('</head>')[0];

test('a details page takes its title, description and keywords from the field roles', async () => {
  const item = await portal.publish({
    title: 'Tide "tables"',
    introduction: 'High & low',
    keywords: 'tide, sea',
    introductionImage: '/a.png',
  });
  const head = await headOf(item.url, { host: 'forged.example' });
  for (const tag of [
    '<title>Tide &quot;tables&quot; · Alvorada Ocean Institute</title>',
    '<meta name="description" content="High &amp; low"/>',
    '<meta name="keywords" content="tide, sea"/>',
    `<link rel="canonical" href="${BASE}/news/tide-tables"/>`,
    '<meta property="og:title" content="Tide &quot;tables&quot;"/>',
    '<meta property="og:type" content="article"/>',
    `<meta property="og:url" content="${BASE}/news/tide-tables"/>`,
    `<meta property="og:image" content="${BASE}/a.png"/>`,
  ]) {
    expect(head).toContain(tag);
  }
});

test('without an introduction, the description is the beginning of the body', async () => {
  const item = await portal.publish({ title: 'Bare', content: `<p>One &amp; two.</p><p>${'word '.repeat(100)}</p>` });
  expect(await headOf(item.url)).toMatch(/name="description" content="One &amp; two\. (word )+word…"/);
});

test('a list names its feed and its translations', async () => {
  const head = await headOf('/news');
  expect(head).toContain(`type="application/rss+xml" href="${BASE}/news/feed.xml"`);
  expect(head).toContain(`hrefLang="pt-BR" href="${BASE}/pt-br/noticias"`);
});

test('a feed is well-formed whatever the texts hold, and lists the newest first', async () => {
  const title = 'A ]]> b ]]> <c> & d';
  const item = await portal.publish({ title: `${title}\u0008`, introduction: '<i>text</i>' });
  const [first] = (await xmlAt('/news/feed.xml')).all('channel/item');
  expect(['title', 'link', 'description'].map((name) => first.first(name).text)).toEqual([
    title,
    BASE + item.url,
    '<p>&lt;i&gt;text&lt;/i&gt;</p>',
  ]);
  expect((await xmlAt('/pt-br/noticias/feed.xml')).first('channel/language').text).toBe('pt-BR');
  expect((await portal.get('/about/feed.xml')).status).toBe(404);
});

test('the sitemap lists the pages of both locales, and each of them answers', async () => {
  const paths = (await xmlAt('/sitemap.xml')).all('url/loc').map(({ text }) => text.replace(BASE, ''));
  expect(paths).toEqual(
    expect.arrayContaining(['/', '/about/research', '/news/tide-tables', '/pt-br', '/pt-br/sobre/visite']),
  );
  for (const path of paths) expect((await portal.get(path)).status, path).toBe(200);
  expect((await portal.get('/robots.txt')).body).toContain(`Sitemap: ${BASE}/sitemap.xml`);
});
