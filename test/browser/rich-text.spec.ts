import { expect } from '@playwright/test';
import { photo } from '../support/images';
import { expectAccessible } from './fixtures';
import { field, openForm, press, test } from './publishing-fixtures';

/** Opens an item with this content, lets `change` work on it, and returns what is then stored. */
const editing =
  ({ portal, staff, open }) =>
  async (content, change) => {
    const item = await portal.publish({ title: 'Rich text', content });
    const page = await open(staff.editor);
    await openForm(page, item);
    await change(page, item);
    await press(page, 'Save draft');
    await expect(page.getByRole('status')).toContainText('Saved.');
    return (await portal.api('GET', `/contents/${item.id}`)).fields.content;
  };

const paste = (html) => async (page) => {
  await field(page, 'Content').click();
  await page.evaluate(`{
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/html', ${JSON.stringify(html)});
    document.activeElement.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }`);
};

test('the editor makes headings, lists, tables, images from the library and links by id', async ({
  portal,
  staff,
  open,
}) => {
  const target = await portal.publish('Linked article');
  const file = await portal.upload('inline.jpg', await photo());
  const content = await editing({ portal, staff, open })('', async (page) => {
    const { keyboard } = page;
    await field(page, 'Content').click();
    await press(page, 'Heading');
    await keyboard.type('Plan\n');
    await press(page, 'Bulleted list');
    await keyboard.type('One\n\n');
    await press(page, 'Link');
    await keyboard.type('linked art');
    await page.getByRole('button', { name: /Linked article/ }).waitFor();
    await expectAccessible(page);
    await page.getByRole('button', { name: /Linked article/ }).click();
    await expect(field(page, 'Content')).toBeFocused();
    await keyboard.press('Enter');
    await press(page, 'Insert an image');
    await page.getByRole('button', { name: 'inline.jpg' }).click();
    await field(page, 'Content').locator('img[src]').click();
    await field(page, 'Alternative text').fill('A lagoon');
    await field(page, 'Content').getByText('One').click();
    await keyboard.press('Control+End');
    await keyboard.press('Enter');
    await press(page, 'Insert a table');
    await keyboard.type('Gone');
    await press(page, 'Delete the column');
    await field(page, 'Content').locator('th').first().click();
    await keyboard.type('Day');
    await keyboard.press('Tab');
    await keyboard.type('Place');
    await expectAccessible(page);
  });
  expect(content).toBe(
    `<h2>Plan</h2><ul><li>One</li></ul><p><a href="/main.jsp?lumItemId=${target.id}">Linked article</a></p><p><img src="${file.url}" alt="A lagoon" /></p>` +
      `<table><thead><tr><th>Day</th><th>Place</th></tr></thead><tbody>${'<tr><td></td><td></td></tr>'.repeat(2)}</tbody></table>`,
  );
});

test('what is pasted from Word or Google Docs keeps its structure and loses its looks', async ({
  portal,
  staff,
  open,
}) => {
  const item = (level, bullet, text) =>
    `<p class=MsoListParagraph style='mso-list:l0 level${level} lfo1'><![if !supportLists]><span style='font-family:Symbol'><span style='mso-list:Ignore'>${bullet}<span>&nbsp;&nbsp;</span></span></span><![endif]>${text}<o:p></o:p></p>`;
  const word = `<html xmlns:o="urn:schemas-microsoft-com:office:office"><head><style>p.MsoNormal {margin:0}</style></head><body lang=EN-GB><!--StartFragment-->
    <h1><a name="_Toc1"></a><span style='color:#2F5496'>Report</span></h1>
    <p class=MsoNormal style='text-align:justify'><b><span style='font-size:14pt'>Bold</span></b> and <i>slanted</i><img src="file:///C:/clip.png"><o:p></o:p></p>
    <p class=MsoNormal><o:p>&nbsp;</o:p></p>${item(1, '·', 'Fish')}${item(2, '1.', 'Cod')}${item(1, '·', 'Crabs')}<!--EndFragment--></body></html>`;
  const docs = `<meta charset="utf-8"><b style="font-weight:normal;" id="docs-internal-guid-1"><h2 dir="ltr"><span style="font-weight:700">Minutes</span></h2><br>
    <p dir="ltr" style="line-height:1.38"><span style="font-weight:400;color:#000">See </span><a href="https://example.org/" style="text-decoration:none"><span style="text-decoration:underline;font-weight:700">this</span></a></p>
    <ol><li dir="ltr" aria-level="1"><p role="presentation"><span style="font-style:italic">First</span></p></li></ol></b>`;
  const edit = editing({ portal, staff, open });
  expect(await edit('', paste(word))).toBe(
    '<h2>Report</h2><p><strong>Bold</strong> and <em>slanted</em></p><ul><li>Fish<ol><li>Cod</li></ol></li><li>Crabs</li></ul>',
  );
  expect(await edit('', paste(docs))).toBe(
    '<h2>Minutes</h2><p>See <a href="https://example.org/"><strong>this</strong></a></p><ol><li><em>First</em></li></ol>',
  );
});

test('imported HTML loses nothing: untouched, edited, or beyond the editor', async ({ portal, staff, open }) => {
  const kept =
    '<section class="cards"><ul id="list"><li><h3>Card</h3><p lang="pt" style="text-align:center">H<sub>2</sub>O, <abbr title="United Nations">UN</abbr>, <del>old</del> and <a href="/x" class="button"><code>code</code></a></p></li></ul></section>' +
    '<figure><img src="/a.png" alt="A" width="20" /><figcaption>Caption</figcaption></figure><dl><dt>Term</dt><dd>Meaning</dd></dl>' +
    '<table class="data"><thead><tr><th scope="col" colspan="2">Head</th></tr></thead><tbody><tr><td>1</td><td>2</td></tr></tbody></table><p>End</p>';
  const edit = editing({ portal, staff, open });
  const loose = '<p><b>Bold</b>\n  text</p>\nA bare line';
  expect(await edit(loose, (page) => field(page, 'Title').fill('Only the title'))).toBe(loose);
  const edited = await edit(kept, async (page) => {
    await page.getByText('End', { exact: true }).click();
    await page.keyboard.press('End');
    await page.keyboard.type('!');
  });
  const sorted = (html) =>
    html.replace(
      /<(\w+) ([^>]*?)( \/)?>/g,
      (_, tag, attributes) => `<${tag} ${attributes.match(/\w+="[^"]*"/g).sort()}>`,
    );
  expect(sorted(edited)).toBe(sorted(kept.replace('End', 'End!')));

  const beyond = '<table><caption>Tides</caption><tbody><tr><td><ruby>潮<rt>しお</rt></ruby></td></tr></tbody></table>';
  expect(
    await edit(beyond, async (page) => {
      await expect(page.getByText('markup that the editor would lose')).toBeVisible();
      await field(page, 'Content').fill(`${beyond}<p>More</p>`);
    }),
  ).toBe(`${beyond}<p>More</p>`);
});
