import { readFile } from 'node:fs/promises';
import sharp from 'sharp';
import { block } from './block-data';

async function addPicture(portal, name) {
  const drawing = await readFile(`services/portico/theme/harbour/www/images/${name}.svg`);
  const bytes = await sharp(drawing, { density: 144 })
    .resize(1600)
    .flatten({ background: '#0a2540' })
    .jpeg()
    .toBuffer();
  return (await portal.upload(`${name}.jpg`, bytes, { publish: true })).id;
}

/** Blocks of every built-in type that needs nothing but files, as an editor might fill them. */
export async function sampleBlocks(portal) {
  const pictures = {};
  for (const name of ['dawn', 'whale', 'coral', 'vessel']) {
    pictures[name] = { image: await addPicture(portal, name), alt: `A drawing: ${name}` };
  }
  const { dawn, whale, coral, vessel } = pictures;
  const path = `/service-instances/${(await portal.named('service-instances', 'Documents')).id}/files`;
  const report = await portal.upload('Annual report.txt', 'A good year.', { path, publish: true });
  const words = 'We measure the sea every day, and publish what we find for anyone to use.';
  const text = (html, choices) => block('text', { html }, { choices });
  const card = (title, picture) => ({ title, text: words, url: '/news', ...picture });
  const row = (tag, ...cells) => `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join('')}</tr>`;
  const table = [
    row('th', 'Station', 'Depth', 'Temperature', 'Salinity', 'Visits'),
    row('td', 'North pier', '12 m', '14.2 °C', '35.1', 'Weekly'),
    row('td', 'Outer bank', '48 m', '11.8 °C', '35.4', 'Monthly'),
  ];
  const buttons = [
    { label: 'Read the news', url: '/news' },
    { label: 'About us', url: '/about' },
  ];
  const figures = Object.entries({ 62: 'years of records', 140: 'researchers', '3,200': 'days at sea' });
  const sections = ['Can I visit?', 'Is the data free?'].map((title) => ({ title, html: `<p>${words}</p>` }));
  return [
    block('hero', { title: 'Science for a living ocean', text: words, ...dawn, buttons }),
    text('<h2>What we do</h2>'),
    block('cards', { cards: [card('Whales', whale), card('Reefs', coral), card('Voyages', vessel)] }),
    block('figures', { figures: figures.map(([number, label]) => ({ number, label })) }, { choices: { tone: 'sand' } }),
    block('columns', {
      columns: [
        [
          text(`<h2>Come aboard</h2><p>${words} <a href="/about">Meet us</a>.</p>`),
          ...buttons.map((one) => block('button', one)),
        ],
        [block('image', { ...vessel, caption: 'Leaving at dawn' })],
      ],
    }),
    block('quote', { text: words, source: 'The director' }, { choices: { tone: 'dark', align: 'center' } }),
    block('gallery', { images: [whale, { ...coral, caption: 'The reef' }, vessel] }),
    block('callout', { title: 'Mind the tide', html: `<p>${words}</p>` }, { choices: { kind: 'warning' } }),
    block('table', { caption: 'Our stations', html: `<table>${table.join('')}</table>` }),
    block('image', whale, { choices: { width: 'full', shape: 'landscape' } }),
    block('accordion', { sections }),
    block('divider'),
    block('files', { title: 'Reports', files: [report.id] }),
    block('columns', {
      columns: [
        [text(`<h3>Schools</h3><p>${words}</p>`, { tone: 'dark' })],
        [text(`<h3>Press</h3><p>${words}</p>`, { tone: 'sand' })],
        [block('callout', { html: `<p>${words}</p>` })],
      ],
    }),
    text(`<h2>Stay in touch</h2><p>${words}</p>`, { tone: 'sand', align: 'center' }),
    block('button', buttons[0], { choices: { tone: 'sand', align: 'center' } }),
  ];
}
