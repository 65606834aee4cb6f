import { expect, test } from 'vitest';
import { writeArchive } from '@/lib/base/files';
import { SYSTEM } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { openDownload } from '@/lib/model/media';
import { attachFile, submitForm } from '@/lib/rendering/doui';
import { addressOf, buildShown, field, formOf } from '../support/blueprints';
import { photo } from '../support/images';
import { useInProcessPortal } from '../support/in-process-portal';

const portal = useInProcessPortal();

const attach = (form, inputName, name, bytes) =>
  run(attachFile, { ...addressOf(form), inputName, name, body: { chunks: () => [bytes] } });
const open = (file) => run(openDownload, { id: file.id, w: '320' }, { actor: SYSTEM });

test('an answer’s own file is only ever downloaded, and a picture that it links to is still shown', async () => {
  const form = await buildShown(portal, formOf('Photos', [field('photo', 'file'), field('link', 'url')]));
  const bytes = await photo();
  const news = await portal.named('service-instances', 'News');
  const shown = await portal.upload('shown.jpg', bytes, { path: `/service-instances/${news.id}/uploads` });
  await portal.publish({ title: 'With a picture', introductionImage: shown.id });

  const own = await attach(form, 'photo', 'own.jpg', bytes);
  const values = { photo: [own.id], link: [`/lumis/files/${shown.id}/shown.jpg`] };
  await run(submitForm, { ...addressOf(form), values });
  const added = await portal.upload('added.jpg', bytes, { path: `/service-instances/${form.instanceId}/uploads` });
  await portal.publish({ photo: added.id }, { into: form.instanceId });
  expect(await open(own)).toMatchObject({ isAttachment: true, type: 'image/jpeg' });
  expect(await open(shown)).not.toHaveProperty('isAttachment');

  await portal.api('PATCH', `/blueprints/${form.id}`, { blueprint: formOf('Photos', [field('name')]) });
  expect([await open(own), await open(added)]).toMatchObject([{ isAttachment: true }, { isAttachment: true }]);
  expect(await open(shown)).not.toHaveProperty('isAttachment');
});

async function wordDocument() {
  const type = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml';
  const parts = [
    {
      path: '[Content_Types].xml',
      open: () => [`<Types><Override PartName="/word/document.xml" ContentType="${type}"/></Types>`],
    },
    { path: 'word/document.xml', open: () => ['<document/>'] },
  ];
  const chunks = [];
  for await (const chunk of writeArchive(parts)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

test('files are taken as cameras, Windows and Macs name and save them', async () => {
  const extensions = ['jpg', 'txt', 'csv', 'docx'];
  const form = await buildShown(portal, formOf('Papers', [field('papers', 'files', { extensions })]));
  const text = 'nome;preço\r\nJoão;5\r\n';
  const files = {
    'IMG_0001.JPG': await photo(),
    'Crachá.jpeg': await photo(),
    ['Inscrição.txt'.normalize('NFD')]: Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'unicode.csv': Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'ansi.txt': Buffer.from(text, 'latin1'),
    'ansi.CSV': Buffer.from(text, 'latin1'),
    'Currículo (1).docx': await wordDocument(),
  };
  const papers = [];
  for (const [name, bytes] of Object.entries(files)) {
    const { id } = await attach(form, 'papers', name, bytes);
    papers.push(id);
  }
  await run(submitForm, { ...addressOf(form), values: { papers } });
  const downloads = await Promise.all(papers.map((id) => open({ id })));
  expect(downloads.map(({ name }) => name)).toEqual(Object.keys(files));
});
