import { expect } from '@playwright/test';
import { builtIn, FIREFOX, occurrencesOf } from '../support/beacons';
import { expectAccessible, untilHydrated } from './fixtures';
import { field, press } from './publishing-fixtures';
import { card, dialogOf, pick, submitDialog, test } from './studio-fixtures';

test('a browser passes the spam guard where a program is refused, and its visit reaches a goal', async ({
  page,
  portal,
  open,
}) => {
  const channelId = (await portal.api('GET', '/websites')).items[0].rootChannelId;
  const serviceId = 'lumis.service.contact';
  const { id } = await portal.api('POST', '/service-instances', { name: 'Enquiries', serviceId, channelId });
  const interfaceInstances = [{ serviceInstanceId: id, interfaceId: 'form', holder: 'content' }];
  await portal.api('POST', '/pages', { name: 'Enquire', channelId, interfaceInstances });
  await portal.get('/enquire');

  const guest = await open(undefined, { userAgent: FIREFOX });
  const shown = await guest.goto('/enquire?utm_source=leaflet&utm_campaign=autumn');
  expect(shown.headers()['x-nextjs-cache']).toBe('HIT');
  const action = await guest.locator('form.lum-form').getAttribute('action');
  // Five use up what an address may send without a proof of work. The first falls into the trap.
  for (const number of [1, 2, 3, 4, 5, 6]) {
    const form = { name: `Program ${number}`, email: 'sample@example.org', message: 'Hello' };
    await guest.request.post(action, {
      form: { ...form, lumRemark: number === 1 ? 'Buy now' : '' },
      headers: { 'user-agent': FIREFOX.replace('60.0', '61.0') },
      maxRedirects: 0,
    });
  }
  await untilHydrated(guest);
  await field(guest, 'Name').fill('A visitor');
  await field(guest, 'Email').fill('visitor@example.org');
  await field(guest, 'Message').fill('Something private');
  await guest.locator('form.lum-form button').click();
  await expect(guest.getByText('We have your message.')).toBeVisible();
  expect((await portal.api('GET', `/service-instances/${id}/contents`)).total).toBe(6);

  const leaver = await open(undefined, { userAgent: `${FIREFOX} leaving` });
  await leaver.goto('/enquire?utm_source=leaflet&utm_campaign=autumn');
  await untilHydrated(leaver);
  await field(leaver, 'Email').fill('private@');
  const progress = async () =>
    (await occurrencesOf(portal, builtIn('formprogress'))).filter((each) => each.lum_serviceinstance.id === id);
  await expect.poll(progress).toHaveLength(4);
  expect(JSON.stringify(await progress())).not.toContain('private');

  await page.goto('/admin/analytics?tab=goals');
  await press(page, 'New goal');
  await pick(dialogOf(page), 'Form', 'Enquiries');
  await submitDialog(page);
  await expect(card(page, 'Enquiries')).toContainText('Times reached 5');
  await expect(card(page, 'Campaigns').getByRole('row', { name: 'autumn 2 1 50%' })).toBeVisible();
  const exits = card(page, 'Where people leave the form');
  await expect(exits.getByRole('row', { name: 'Email 2 1 50%' })).toBeVisible();
  await expectAccessible(page);
});
