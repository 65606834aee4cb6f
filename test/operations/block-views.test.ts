import fc from 'fast-check';
import { parseFragment } from 'parse5';
import pg from 'pg';
import { beforeAll, expect, test, vi } from 'vitest';
import { allControls } from '@/lib/rendering/doui';
import { addPagesChannel, block, blocksHtml, compose, textBlock } from '../support/blocks';
import { HOSTILE_TEXT } from '../support/hostile-text';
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

test('a save warns of each image that nothing describes', async () => {
  const described = await addImage('navy', { alt: 'The night' });
  const image = await addImage('olive');
  const cards = [{ image: described }, { image }, { image, alt: 'Weed' }, { image, isDecoration: true }];
  const page = await publish('Pictures', [block('cards', { cards }), block('image', { image: '/logo.png' })]);
  expect(page.warnings).toMatchObject([
    {
      code: 'missing_alt',
      field: 'content.0.fields.cards.1.image',
      message: expect.stringContaining('Card 2 › Image'),
    },
    { code: 'missing_alt', field: 'content.1.fields.image' },
  ]);
  expect(await portal.edit(page, { fields: { title: 'Renamed' } })).not.toHaveProperty('warnings');
});

test('an address by id becomes a friendly URL, and a dead one is no link', async () => {
  const live = await portal.publish('Target');
  const draft = await portal.publish('Unseen', { publish: false });
  const urls = [`${live.id}#top`, draft.id, 'A'.repeat(32)].map((id) => `/main.jsp?lumItemId=${id}`);
  const buttons = urls.map((url) => block('button', { label: 'Go', url }));
  const html = await htmlOf(...buttons, block('cards', { cards: urls.map((url) => ({ title: 'Card', url })) }));
  expect(html.match(/href="[^"]*"/g)).toEqual(Array(2).fill('href="/news/target#top"'));
  expect([html.match(/>Go</g).length, html.match(/>Card</g).length]).toEqual([1, 3]);
});

test('a page of 50 blocks needs no more queries than one of 5', async () => {
  const { rootChannelId: channelId } = (await portal.api('GET', '/websites')).items[0];
  const shared = { name: 'Shared', serviceId: 'portico.service.blocks', channelId };
  const sharedId = (await portal.api('POST', '/service-instances', shared)).id;
  async function fiveBlocks(number) {
    const image = await addImage(`#00000${number}`);
    const url = `/main.jsp?lumItemId=${(await portal.publish(`Linked ${number}`)).id}`;
    const content = [block('image', { image, url })];
    const item = (await portal.publish({ title: 'Shared', content }, { into: sharedId })).id;
    const dead = block('button', { label: 'Gone', url: `/main.jsp?lumItemId=${String(number).repeat(32)}` });
    const cards = block('cards', { cards: [{ title: 'Card', image, url }] });
    return [...content, textBlock(`<a href="${url}">Link</a>`), cards, dead, block('shared', { item })];
  }
  async function queriesFor(content) {
    const { url } = await publish('Counted', content);
    const sent = vi.spyOn(pg.Client.prototype, 'query');
    const counts = [];
    // The job workers send queries of their own meanwhile, so the quietest try counts.
    for (let tries = 0; tries < 6; tries++) {
      sent.mockClear();
      await compose(portal, url);
      counts.push(sent.mock.calls.filter(([{ text }]) => /"(ContentLocale|WebPath|\w*File\w*)"/.test(text)).length);
    }
    sent.mockRestore();
    return Math.min(...counts);
  }
  const fifty = [];
  for (let number = 0; number < 10; number++) fifty.push(...(await fiveBlocks(number)));
  const forFive = await queriesFor(fifty.slice(0, 5));
  expect(forFive).toBeGreaterThan(0);
  expect(await queriesFor(fifty)).toBe(forFive);
});

test('editors’ text stays text in every block', async () => {
  const serviceInstanceId = (await portal.named('service-instances', 'News')).id;
  function everyBlock(text) {
    const url = `/${text.replace(/[\s\\]/g, '')}`;
    const words = { title: text, text };
    const picture = { image: url, alt: text };
    const html = '<table><tr><td>Cell</td></tr></table>';
    return [
      block('hero', { ...words, ...picture, buttons: [{ label: text, url }] }),
      block('image', { image: url, caption: text, url }),
      block('gallery', { images: [{ ...picture, caption: text }] }),
      block('button', { label: text, url }),
      block('cards', { cards: [{ ...words, ...picture, url }] }),
      block('quote', { text, source: text }),
      block('accordion', { sections: [{ title: text, html }] }),
      block('callout', { title: text }),
      block('table', { caption: text, html }),
      block('files', { title: text, files: [url] }),
      block('figures', { figures: [{ number: text.slice(0, 20).toWellFormed(), label: text }] }),
      block('list', { title: text, serviceInstanceId }),
    ];
  }
  const shapeOf = ({ nodeName, attrs = [], childNodes = [] }) => [
    nodeName,
    attrs.map(({ name }) => name),
    childNodes.map(shapeOf),
  ];
  const plain = shapeOf(parseFragment(await htmlOf(...everyBlock('Plain'))));
  for (const text of ['"><img src=x onerror=alert(1)>', ...fc.sample(HOSTILE_TEXT, 4)]) {
    expect(shapeOf(parseFragment(await htmlOf(...everyBlock(`a${text}a`)))), text).toEqual(plain);
  }
});
