import sharp from 'sharp';
import { expect, test } from 'vitest';
import { compose } from '../support/blocks';
import { useInProcessPortal } from '../support/in-process-portal';
import { pageHtml } from '../support/page-html';

const portal = useInProcessPortal();
const THEME = '/designs/portico.theme.harbour';
const bodyOf = async (path) => (await pageHtml(await compose(portal, path))).body;

test('an edit of the footer shows in every layout, and no page can choose it as its own', async () => {
  const path = 'parts/footer.html';
  const { text, places } = await portal.api('GET', `${THEME}?path=${path}`);
  await portal.api('PATCH', THEME, { path, text: text.replace('</footer>', 'Edited here</footer>'), version: 0 });
  for (const page of ['/', '/news', '/missing']) expect(await bodyOf(page)).toContain('Edited here</footer>');
  expect((await portal.call('PATCH', `/pages/${places[0].id}/draft`, { layoutFile: path })).status).toBe(400);
});

test('a website with a look of its own loses Harbour’s drawings, and its logo has a size before it loads', async () => {
  const [website] = (await portal.api('GET', '/websites')).items;
  const path = `/websites/${website.id}/appearance`;
  const template = await portal.named('pages', 'Standard page');
  await portal.api('PATCH', `/pages/${template.id}`, { layoutFile: 'home.html' });
  const htmlOfNews = async () => Object.values(await pageHtml(await compose(portal, '/news'))).join('');
  expect(await htmlOfNews()).toMatch(/mark\.svg.*mark\.svg.*dawn\.svg/s);

  await portal.api('PATCH', path, { values: { headingFont: 'lora', showsName: 'false' }, publish: true });
  const withoutLogo = await htmlOfNews();
  expect(withoutLogo).not.toMatch(/mark\.svg|dawn\.svg|<picture/);
  expect(withoutLogo).toContain(`<span class="">${website.name}</span>`);

  const create = { width: 300, height: 50, channels: 3, background: 'navy' };
  const bytes = await sharp({ create }).png().toBuffer();
  const logo = await portal.upload('logo.png', bytes, { path: `${path}/uploads`, kind: 'image' });
  await portal.api('PATCH', path, { values: { logo: logo.id }, publish: true });
  const withLogo = await htmlOfNews();
  expect(withLogo).toMatch(
    /<picture data-ground="light" data-wide="true">.*<img [^>]*width="300" height="50"\/>\s*<\/picture>/s,
  );
  expect(withLogo).toContain(`<span class="sr-only">${website.name}</span>`);
});
