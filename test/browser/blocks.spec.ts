import { expect } from '@playwright/test';
import { sampleBlocks } from '../support/sample-page';
import { expectAccessible, test as base } from './fixtures';

/** It fills the libraries, which other stories expect to be empty. A fixture of its own gives it a worker, and so a portal. */
const test = base.extend({ fillsLibraries: [true, { scope: 'worker' }] });

/** Bands are clipped at the screen's edge, so a text that reached beyond it would cause no scrolling. */
function findCutOff() {
  const parts = [...document.querySelectorAll('.lum-block :is(h1, h2, h3, p, a, input):not(table *)')];
  const isOutside = ({ left, right }) => left < 0 || right > innerWidth;
  return parts.filter((part) => isOutside(part.getBoundingClientRect())).map((part) => part.outerHTML);
}

test('a page with every type of block is accessible, fresh, and takes a message', async ({ page, portal, browser }) => {
  const { rootChannelId: parentId } = (await portal.api('GET', '/websites')).items[0];
  const { id: channelId } = await portal.api('POST', '/channels', { name: 'Guides', parentId });
  const addInstance = async (name, serviceId) =>
    (await portal.api('POST', '/service-instances', { name, serviceId, channelId })).id;
  const idOf = async (name) => (await portal.named('service-instances', name)).id;
  const into = await addInstance('Guides', 'lumis.service.hierarchicalcontent');
  const sharedId = await addInstance('Shared', 'portico.service.blocks');
  const hours = await portal.publish({ title: 'Hours', content: '<p>Open from nine</p>' }, { into: sharedId });
  const content = (await sampleBlocks(portal)).toSpliced(
    4,
    0,
    { type: 'list', fields: { title: 'Latest news', serviceInstanceId: await idOf('News') } },
    { type: 'list', fields: { title: 'Coming up', serviceInstanceId: await idOf('Events'), count: 2 } },
    { type: 'list', fields: { title: 'In this section' }, choices: { tone: 'sand' } },
    { type: 'embed', fields: { url: 'https://vimeo.com/76979871', title: 'A day at sea' } },
    { type: 'shared', fields: { item: hours.id } },
    { type: 'interface', fields: { serviceInstanceId: await idOf('Contact') } },
  );
  const landing = await portal.publish({ title: 'Landing', content }, { into });
  for (const title of ['Tours', 'Access']) {
    await portal.publish({ title, parentContentId: landing.id, seoDescription: `About ${title}` }, { into });
  }

  await page.goto(landing.url);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Science for a living ocean');
  for (const width of [1280, 390]) {
    await page.setViewportSize({ width, height: 800 });
    await expectAccessible(page);
    expect(await page.evaluate(findCutOff)).toEqual([]);
  }

  await portal.edit(hours, { fields: { content: '<p>Open from ten</p>' }, publish: true });
  await portal.publish('Fresh from the sea');
  const plain = await browser.newPage({ javaScriptEnabled: false, baseURL: portal.origin });
  await plain.goto(landing.url);
  await expect(plain.getByText('Open from ten')).toBeVisible();
  await expect(plain.getByRole('link', { name: 'Fresh from the sea' })).toBeVisible();
  const form = plain.getByRole('main').locator('form');
  await form.getByLabel('Name').fill('A guest');
  await form.getByLabel('Message').fill('Hello');
  await form.getByRole('button').click();
  await expect(form.locator('[name=email]')).toHaveAttribute('aria-invalid', 'true');
  await form.locator('[name=email]').fill('guest@example.org');
  await form.getByRole('button').click();
  await expect(plain.getByRole('main').getByRole('status')).toBeInViewport();
  expect(new URL(plain.url()).pathname).toBe(landing.url);
  await plain.close();
});
