import { expect, test } from 'vitest';
import { rankOf } from '@/lib/entry/host/front/queued-requests';
import { run } from '@/lib/entry/portal';
import { rememberFormState } from '@/lib/rendering/doui';
import { useInProcessPortal } from '../support/in-process-portal';

const portal = useInProcessPortal();

async function goesFirst(url) {
  const rank = await rankOf({ url, headers: { host: 'localhost' } });
  return rank() === Infinity;
}

test('a form’s outcome goes first in the queue, and a made-up one does not', async () => {
  const token = await run(rememberFormState, { key: '', message: 'Sent', isError: false });
  expect(await goesFirst(`/about?lumForm=${token}`)).toBe(true);
  expect(await goesFirst('/about?lumForm=made-up')).toBe(false);
});

test('a login page goes first, and another page with its parameter does not', async () => {
  const [website] = (await portal.api('GET', '/websites')).items;
  const { listPage } = await portal.addSection('Entrance');
  const other = await portal.api('POST', '/pages', { name: 'Side door', channelId: listPage.channelId });
  for (const { id } of [listPage, other]) {
    await portal.api('POST', `/websites/${website.id}/page-links`, { type: 'login', pageId: id });
  }
  expect(await goesFirst('/entrance?lumReturn=%2Fnews')).toBe(true);
  expect(await goesFirst('/entrance/side-door?lumReturn=%2Fnews')).toBe(true);
  expect(await goesFirst('/search?q=harbour&lumReturn=%2Fnews')).toBe(false);
});
