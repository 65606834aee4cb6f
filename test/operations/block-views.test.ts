import { beforeAll, expect, test } from 'vitest';
import { allControls } from '@/lib/rendering/doui';
import { addPagesChannel, block, blocksHtml, compose, textBlock } from '../support/blocks';
import { photo } from '../support/images';
import { useInProcessPortal } from '../support/in-process-portal';

const portal = useInProcessPortal();
let into;

beforeAll(async () => {
  ({ into } = await addPagesChannel(portal, 'Guides'));
});

const publish = (title, content) => portal.publish({ title, content }, { into });
const htmlOf = async (...content) => blocksHtml(portal, (await publish('Page', content)).url);

async function addImage(colour, fields) {
  const image = await portal.upload(`${colour}.jpg`, await photo(colour), { publish: true });
  if (fields) await portal.edit(image, { fields, publish: true });
  return image.id;
}

test('an image has its sizes, its focal point, and the library’s description unless it has its own', async () => {
  const image = await addImage('teal', { alt: 'The sea', focalPoint: '20% 30%' });
  const html = await htmlOf(
    block('image', { image }),
    block('image', { image, alt: 'The bay' }),
    block('image', { image, isDecoration: true }),
  );
  const images = html.match(/<img [^>]*>/g);
  expect(images.map((tag) => /alt="([^"]*)"/.exec(tag)[1])).toEqual(['The sea', 'The bay', '']);
  expect(images[0]).toMatch(/width="900" height="600" srcset="[^"]+ 900w".*object-position:20% 30%/);
  expect(images.map((tag) => tag.includes('loading="lazy"'))).toEqual([false, true, true]);
});

test('a page has one h1, which an opening hero takes, and no date', async () => {
  async function shown(...content) {
    const { interfaces } = await compose(portal, (await publish('Visit us', content)).url);
    const views = interfaces.flatMap(({ controls }) => allControls(controls)).map(({ view }) => view);
    const [row] = views.find((view) => view?.kind === 'details' && view.rows[0].values.title === 'Visit us').rows;
    const headings = [...row.values.content.matchAll(/<(h\d)[^>]*>([^<]*)/g)].map(([, tag, text]) => `${tag} ${text}`);
    return [headings, row.hasOwnHeading, row.published];
  }
  const hero = (title) => block('hero', { title, text: 'Words' });
  const cards = block('cards', { cards: [{ title: 'Card' }] });
  expect(await shown(hero('Welcome'), hero('More'))).toEqual([['h1 Welcome', 'h2 More'], true, undefined]);
  expect(await shown(hero(), cards, cards)).toEqual([['h1 Visit us', 'h2 Card', 'h2 Card'], true, undefined]);
  const pasted = block('text', { html: '<h1>Pasted</h1>' });
  expect(await shown(pasted, cards)).toEqual([['h2 Pasted', 'h3 Card'], undefined, undefined]);
});

test('empty blocks are left out', async () => {
  const types = ['image', 'gallery', 'hero', 'cards', 'quote', 'accordion', 'callout', 'files', 'figures'];
  const table = block('table', { html: '<table><tr><td></td></tr></table>' });
  const html = await htmlOf(textBlock('Only'), table, ...types.map((type) => block(type)));
  expect(html.match(/data-type="\w+"/g)).toEqual(['data-type="text"']);
});
