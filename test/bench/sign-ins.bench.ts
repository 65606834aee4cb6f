// How long a signed-in page takes while an office signs in, against the same burst on another server of this machine.
import { expect, test } from 'vitest';
import { usePortal } from '../support/fixtures';
import { PASSWORD } from '../support/portal-client';
import { query } from '../support/processes';
import { percentile, timed } from './support/timing';

const PEOPLE = 100;
const portal = usePortal();
const elsewhere = usePortal();

/** Their passwords are hashed at the real cost. */
async function addStaff(server) {
  await server.api('POST', '/users', { login: 'model', name: 'Model', password: PASSWORD });
  const copy = `
    INSERT INTO "User" (id, login, name, "passwordHash")
    SELECT upper(md5(n::text)), 'staff-' || n, 'Staff ' || n, "passwordHash"
    FROM "User", generate_series(1, ${PEOPLE}) n WHERE login = 'model'`;
  await query(server.env.DATABASE_URL, copy);
  await server.session();
}

/** A signed-in person's page is rendered anew for each query. */
const uncachedPage = () => `${portal.origin}/intranet?visit=${crypto.randomUUID()}`;

async function timePageDuringBurst(server) {
  const cookie = await portal.session();
  const signIns = Array.from({ length: PEOPLE }, (_, index) => server.signIn(`staff-${index + 1}`));
  let isSigningIn = true;
  const burst = Promise.all(signIns).finally(() => {
    isSigningIn = false;
  });
  const times = [];
  while (isSigningIn) times.push((await timed(uncachedPage(), { cookie })).ms);
  expect((await burst).filter((answer) => answer.cookie)).toHaveLength(PEOPLE);
  return times;
}

test(`while ${PEOPLE} people behind one address sign in at once`, { timeout: 900_000 }, async () => {
  await addStaff(portal);
  await addStaff(elsewhere);
  const cookie = await portal.session();
  for (let round = 0; round < 10; round++) await timed(uncachedPage(), { cookie });

  const loaded = await timePageDuringBurst(elsewhere);
  const bursting = await timePageDuringBurst(portal);
  for (const share of [0.5, 0.95, 1]) {
    const ours = percentile(bursting, share);
    const peer = percentile(loaded, share);
    console.log(
      `Percentile ${share * 100}: ${(ours / peer).toFixed(2)}× (${ours.toFixed(0)} and ${peer.toFixed(0)} ms)`,
    );
  }
  console.log(`${bursting.length} and ${loaded.length} pages`);
});
