// How long people wait during a large import, against the same load on the processor with no import in their database.
import { expect, test } from 'vitest';
import { copyOfSeededDatabase, usePortal } from '../support/fixtures';
import { RunningPortal } from '../support/running-portal';
import { articles, importArticles } from './support/corpus';
import { percentile } from './support/timing';

const ROWS = 30_000;
const portal = usePortal();

/** Each in turn, for as long as the work takes. Returns their times by name. */
async function timeDuring(work, actions) {
  const times = Object.fromEntries(Object.keys(actions).map((name) => [name, []]));
  let isWorking = true;
  const working = work.finally(() => {
    isWorking = false;
  });
  while (isWorking) {
    for (const [name, action] of Object.entries(actions)) {
      const started = performance.now();
      await action();
      times[name].push(performance.now() - started);
    }
  }
  await working;
  return times;
}

test(`while ${ROWS} rows are imported into one instance`, { timeout: 3600_000 }, async () => {
  const { into } = await portal.addSection('Notices');
  const contact = await portal.named('service-instances', 'Contact');
  const message = { name: 'Sample', email: 'sample@example.org', message: 'Hello' };
  let count = 0;
  const actions = {
    'A sign-in': async () => expect((await portal.signIn('admin')).cookie).toBeDefined(),
    'A form': async () => expect((await portal.submit(contact.id, 'form/commit', message)).isError).toBe(false),
    'A save': () => {
      count++;
      return portal.publish(`Notice ${count}`, { into });
    },
  };
  for (let round = 0; round < 20; round++) for (const action of Object.values(actions)) await action();

  const rows = articles(0, ROWS);
  const elsewhere = new RunningPortal({ DATABASE_URL: await copyOfSeededDatabase() });
  const loaded = await timeDuring(importArticles(elsewhere, rows), actions);
  const importing = await timeDuring(importArticles(portal, rows), actions);
  for (const name of Object.keys(actions)) {
    const ours = percentile(importing[name], 0.95);
    const peer = percentile(loaded[name], 0.95);
    const longest = Math.max(...importing[name]);
    const sample = `${importing[name].length} of them, the longest ${longest.toFixed(0)} ms`;
    console.log(`${name}: ${(ours / peer).toFixed(2)}× (${ours.toFixed(0)} and ${peer.toFixed(0)} ms); ${sample}`);
  }
});
