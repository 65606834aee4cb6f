import pg from 'pg';
import { expect, test } from 'vitest';
import { applyMigrations, knownMigrations } from '@/lib/entry/host/migrate';
import { ROOT_CHANNEL_ID } from '@/lib/model/structure';
import { newDatabase } from '../support/fixtures';
import { useInProcessPortal } from '../support/in-process-portal';
import { ROOT } from '../support/processes';

const FORM_ID = 'A'.repeat(32);
const MESSAGE_ID = 'B'.repeat(32);

/** In the tables of release 1.0.0. The message also has a value that today's form does not ask for. */
async function databaseWithMessage() {
  const url = await newDatabase();
  const client = new pg.Client(url);
  await client.connect();
  await applyMigrations(client, ROOT, (await knownMigrations(ROOT)).sort().slice(0, 1));
  await client.query(`
    INSERT INTO "ServiceInstance" (id, "channelId", "serviceId", name)
      VALUES ('${FORM_ID}', '${ROOT_CHANNEL_ID}', 'lumis.service.contact', 'Contact');
    INSERT INTO "Content" (id, "serviceInstanceId", "sourceId", "createdAt")
      VALUES ('${MESSAGE_ID}', '${FORM_ID}', 'message', '2026-03-10T12:00Z');
    INSERT INTO "ContentLocale" ("contentId", locale, "serviceInstanceId", "sourceId", "latestVersion", "publishedVersion", "workflowState")
      VALUES ('${MESSAGE_ID}', 'en_US', '${FORM_ID}', 'message', 1, 1, 'published');
    INSERT INTO "ContentVersion" ("contentId", locale, version, fields, "workflowState", "isArchived")
      VALUES ('${MESSAGE_ID}', 'en_US', 1, '{"name": "Sample", "email": "a@example.org", "message": "Hello", "phone": "12"}', 'published', false)`);
  await client.end();
  return url;
}

const portal = useInProcessPortal({ PORTICO_DEMO: 'false' }, {}, databaseWithMessage);

test('a contact form’s message from release 1.0.0 is in its inbox, whole', async () => {
  const { items } = await portal.api('GET', `/service-instances/${FORM_ID}/answers`);
  expect(items).toMatchObject([{ title: 'Sample', state: 'new', receivedAt: '2026-03-10T12:00:00.000Z' }]);
  const { replies } = await portal.api('GET', `/answers/${MESSAGE_ID}`);
  expect(replies.map(({ text }) => text)).toEqual(['Sample', 'a@example.org', 'Hello', '12']);
});

test('and in the index that lists are filtered by', async () => {
  const { total } = await portal.api('GET', `/service-instances/${FORM_ID}/contents?filter[name]=Sample`);
  expect(total).toBe(1);
});
