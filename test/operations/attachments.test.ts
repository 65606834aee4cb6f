import { expect, test } from 'vitest';
import { SYSTEM } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { openDownload } from '@/lib/model/media';
import { attachFile, submitForm } from '@/lib/rendering/doui';
import { addressOf, field, formOf } from '../support/blueprints';
import { photo } from '../support/images';
import { useInProcessPortal } from '../support/in-process-portal';

const portal = useInProcessPortal();

test('an answer’s own file is only ever downloaded, and a picture that it links to is still shown', async () => {
  const blueprint = formOf('Photos', [field('photo', 'file'), field('link', 'url')]);
  const { id, instances } = await portal.api('POST', '/blueprints', { blueprint });
  const address = addressOf({ id, instanceId: instances[0].id });
  const bytes = await photo();
  const news = await portal.named('service-instances', 'News');
  const shown = await portal.upload('shown.jpg', bytes, { path: `/service-instances/${news.id}/uploads` });
  await portal.publish({ title: 'With a picture', introductionImage: shown.id });

  const own = await run(attachFile, {
    ...address,
    inputName: 'photo',
    name: 'own.jpg',
    body: { chunks: () => [bytes] },
  });
  await run(submitForm, { ...address, values: { photo: [own.id], link: [`/lumis/files/${shown.id}/shown.jpg`] } });
  const open = (file) => run(openDownload, { id: file.id, w: '320' }, { actor: SYSTEM });
  expect(await open(own)).toMatchObject({ isAttachment: true, type: 'image/jpeg' });
  expect(await open(shown)).not.toHaveProperty('isAttachment');
});
