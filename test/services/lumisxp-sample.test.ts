import { beforeAll, expect, test } from 'vitest';
import { usePortal } from '../support/fixtures';
import { pageOfManual, typeInTerminal } from '../support/manual';
import { ROOT } from '../support/processes';

const portal = usePortal();
const host = () => `school.localhost:${portal.env.PORT}`;
const get = (path) => portal.get(path, { host: host() });

/** The text and the address of each link in the `nav` of a class. */
function linksIn(html, name) {
  const [nav = ''] = new RegExp(`<nav class="${name}".*?</nav>`, 's').exec(html) ?? [];
  return [...nav.matchAll(/<a [^>]*?href="([^"]*)"[^>]*>([^<]*)/g)].map(([, href, text]) => `${text} ${href}`);
}

beforeAll(async () => {
  const commands = pageOfManual('docs/lumisxp.md').blocks('sh').join('');
  // npx only finds the command, and takes half a second each time to do so.
  const asInstalled = `ln -s ${ROOT} node_modules/portico\nnpx() { program=$1; shift; node_modules/.bin/$program "$@"; }\n`;
  await typeInTerminal(portal, asInstalled + commands);
});

test('the home page has the school’s look, menu and snippet', async () => {
  await expect.poll(async () => (await get('/')).html).toContain('Backyard astronomy');
  const { html } = await get('/');
  expect(html).toMatch(/<body class="home".*Learn to make things.*small evening classes/s);
  expect(linksIn(html, 'menu')).toEqual(['Home /', 'About us /about-us', 'Courses /courses', 'Contact /contact']);
  expect(html).toMatch(/<head>.*<meta name="theme-color" content="#1f4035".*<\/head>/s);
  expect(html.match(/class="area"/g)).toHaveLength(3);

  const assets = new Set([...html.matchAll(/(?:href|src)="(\/lumis-theme\/[^"]+)"/g)].map(([, path]) => path));
  const types = [];
  for (const path of assets) types.push((await get(path)).headers['content-type'].split(';')[0]);
  expect(types.sort()).toEqual(['image/svg+xml', 'image/svg+xml', 'text/css']);
});

test('a page deep in the tree has its trail, its section’s menu and its widget', async () => {
  const { html } = await get('/about-us/visit-us');
  expect(linksIn(html, 'trail')).toEqual(['Home /', 'About us /about-us']);
  expect(linksIn(html, 'section')).toEqual(['Our history /about-us/our-history', 'Visit us /about-us/visit-us']);
  expect(html).toMatch(/<body class="inner".*green door.*Opening hours.*ground floor/s);
  expect((await get('/about-us/house-rules')).html).toContain('closed shoes');
});

test('the courses show the areas that they are related to', async () => {
  expect((await get('/courses')).html).toMatch(/Crafts<\/p>\s*<h2><a href="\/courses\/woodwork">/);
  const { html } = await get('/courses/drums');
  expect(html).toMatch(/Music<\/p>\s*<h1>Drums/);
  expect(linksIn(html, 'trail')).toEqual(['Home /', 'Courses /courses']);
  expect(html.match(/(?<=aria-current="\w+">)\w+/g)).toEqual(['Courses', 'Drums']);
});

test('the contact form takes a message, and the administration is closed', async () => {
  const { html } = await get('/contact');
  expect(html).toContain('Ask us about a course');
  const action = /<form[^>]* action="([^"]+)"/.exec(html)[1].replaceAll('&amp;', '&');
  const body = new URLSearchParams({ name: 'A visitor', email: 'visitor@example.org', message: 'Is there a place?' });
  await portal.fetch(action, { method: 'POST', body, redirect: 'manual', headers: { origin: portal.origin } });
  const { id } = await portal.named('service-instances', 'School messages');
  expect((await portal.api('GET', `/service-instances/${id}/contents`)).total).toBe(1);
  expect((await get('/administration')).status).toBe(307);
});
