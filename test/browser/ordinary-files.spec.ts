import { expect } from '@playwright/test';
import iconv from 'iconv-lite';
import { field, openForm, press, test } from './publishing-fixtures';

const word = (level, marker, text) =>
  `<p class=MsoListParagraph style='mso-list:l0 level${level} lfo1'><![if !supportLists]><span style='mso-list:Ignore'>${marker}<span>&nbsp; </span></span><![endif]>${text}<o:p></o:p></p>`;
const online = (tag, attributes, level, text) =>
  `<div class="ListContainerWrapper"><${tag} ${attributes}><li data-aria-level="${level}"><p class="Paragraph"><span class="TextRun">${text}</span><span class="EOP">&nbsp;</span></p></li></${tag}></div>`;
const docs = (style, text) =>
  `<li style="list-style-type:${style}"><p role="presentation"><span>${text}</span></p></li>`;

/** What is pasted, and what is stored for it. */
const PASTES = [
  [
    `${word(1, '1.', 'Open')}${word(1, '2.', 'Wait')}<p class=MsoNormal>It may hiss.</p>${word(1, '3.', 'Close')}`,
    '<ol><li>Open</li><li>Wait</li></ol><p>It may hiss.</p><ol start="3"><li>Close</li></ol>',
  ],
  [
    `${word(1, 'h)', 'Eighth')}${word(3, 'i.', 'One')}${word(3, 'ii.', 'Two')}${word(1, 'i)', 'Ninth')}`,
    '<ol start="8" type="a"><li>Eighth<ol type="i"><li>One</li><li>Two</li></ol></li><li>Ninth</li></ol>',
  ],
  [
    '<div class="OutlineElement"><p role="heading" aria-level="1"><span class="TextRun">Packing</span></p></div>' +
      `${online('ul', '', 1, 'Boats')}${online('ul', '', 2, 'Oars')}${online('ul', '', 1, 'Nets')}`,
    '<h2>Packing</h2><ul><li>Boats<ul><li>Oars</li></ul></li><li>Nets</li></ul>',
  ],
  [
    [2, 3].map((start) => online('ol', `start="${start}" style="list-style-type:upper-alpha"`, 1, 'Annex')).join(''),
    '<ol start="2" type="A"><li>Annex</li><li>Annex</li></ol>',
  ],
  [
    `<b style="font-weight:normal"><ol start="4">${docs('upper-roman', 'Part')}<ol>${docs('lower-alpha', 'Point')}</ol></ol></b>`,
    '<ol start="4" type="I"><li>Part<ol type="a"><li>Point</li></ol></li></ol>',
  ],
];
const NUMBERINGS = ['decimal', 'decimal', 'lower-alpha', 'lower-roman', 'upper-alpha', 'upper-roman', 'lower-alpha'];

const numberingsIn = (text) =>
  text.locator('ol').evaluateAll((lists) => lists.map((list) => getComputedStyle(list).listStyleType));

test('lists from Word, Word Online and Google Docs keep their levels, numbers and letters up to the page', async ({
  portal,
  staff,
  open,
}) => {
  const item = await portal.publish('Pasted');
  const page = await open(staff.editor);
  await openForm(page, item);
  await field(page, 'Content').click();
  await field(page, 'Content').evaluate(
    (editor, html) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/html', html);
      editor.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    },
    PASTES.map(([pasted]) => `<p>Next</p>${pasted}`).join(''),
  );
  await press(page, 'Save draft');
  await expect(page.getByRole('status')).toContainText('Saved.');
  const saved = await portal.api('GET', `/contents/${item.id}`);
  expect(saved.fields.content.split('<p>Next</p>').slice(1)).toEqual(PASTES.map(([, stored]) => stored));

  await openForm(page, item);
  expect(await numberingsIn(field(page, 'Content'))).toEqual(NUMBERINGS);
  await portal.edit(saved, { publish: true });
  await page.goto(item.url);
  expect(await numberingsIn(page.locator('main .lum-html'))).toEqual(NUMBERINGS);
});

test('an import asks for an encoding that it cannot tell, and shows how the text will read', async ({
  portal,
  open,
}) => {
  const [{ rootChannelId }] = (await portal.api('GET', '/websites')).items;
  const page = await open({ cookie: await portal.session() });
  await page.goto(`/admin/site/${rootChannelId}?tab=redirects`);
  await press(page, 'Import redirects');
  const buffer = iconv.encode('from,to\n/açık-kapı,/about', 'windows-1254');
  await page.getByLabel('File').setInputFiles({ name: 'old.csv', mimeType: 'text/csv', buffer });
  await press(page, 'Import');
  await page.getByLabel('Encoding').selectOption('windows-1254');
  await expect(page.getByText('It will be read as: açık-kapı,/about')).toBeVisible();
  await press(page, 'Import');
  await expect(page.getByRole('cell', { name: '/açık-kapı', exact: true })).toBeVisible();
});
