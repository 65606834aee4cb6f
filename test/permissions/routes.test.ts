import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { beforeAll, describe, expect, test } from 'vitest';
import { restOperations } from '@/lib/entry/portal';
import { useWarmPortal } from '../support/fixtures';
import { ROOT } from '../support/processes';
import { casesOf, expected, filesIn, needsServer, overRest, verdict } from './cases';
import { OPERATIONS } from './operation-table';
import { ACTIONS, ROUTES } from './route-table';
import { buildWorld, FILES, ROLES } from './world';

const portal = useWarmPortal({ CRON_SECRET: 'of-the-platform', PORTICO_METRICS_TOKEN: 'of-prometheus' }, FILES);
let world;

beforeAll(async () => {
  world = await buildWorld(portal);
});

describe('every operation on the page cache', () => {
  const cases = casesOf(OPERATIONS).filter(needsServer);

  test.each(cases)('%s, case %i, is for "%s"', async (name, _index, roles, inputOf, options) => {
    const operation = restOperations.find((each) => each.name === name);
    const verdicts = {};
    for (const role of ROLES) {
      verdicts[role] = verdict(await overRest(portal, operation, inputOf(world), world.people[role]), options);
    }
    expect(verdicts).toEqual(expected(roles));
  });
});

async function whoGets(text, requestOf) {
  const answers = {};
  for (const role of ROLES) {
    const { path, byToken, site = 'same-origin', headers: own, ...options } = await requestOf(world);
    const { token, cookie } = world.people[role];
    const signedIn = byToken ? { authorization: `Bearer ${token}` } : { cookie };
    const credentials = token ? signedIn : {};
    const headers = { 'sec-fetch-site': site, ...credentials, ...own };
    const response = await fetch(portal.origin + path, { ...options, headers, redirect: 'manual' });
    const location = response.headers.get('location') ?? response.headers.get('x-action-redirect') ?? '';
    const body = await response.text();
    answers[role] = /^\d{3} /.test(text)
      ? `${response.status} ${location}`.startsWith(text)
      : (location + body).includes(text);
  }
  return answers;
}

describe('every route', () => {
  test('is in the table', () => {
    const files = filesIn('app').filter((path) => /(^|\/)(page\.tsx|route\.ts)$/.test(path));
    expect(Object.keys(ROUTES).sort()).toEqual(files.sort());
  });

  test.each(casesOf(ROUTES))('%s, case %i, is for "%s"', async (_file, _index, roles, requestOf, text) => {
    expect(await whoGets(text, requestOf)).toEqual(expected(roles));
  });
});

describe('every server action', () => {
  const manifest = JSON.parse(readFileSync(`${ROOT}.next/server/server-reference-manifest.json`, 'utf8'));
  const ids = Object.fromEntries(Object.entries(manifest.node).map(([id, { exportedName }]) => [exportedName, id]));
  const { encodeReply } = createRequire(ROOT)('next/dist/compiled/react-server-dom-turbopack/client.edge');

  test('is in the table', () => expect(Object.keys(ACTIONS).sort()).toEqual(Object.keys(ids).sort()));

  test.each(casesOf(ACTIONS))('%s, case %i, is for "%s"', async (name, _index, roles, requestOf, text) => {
    const headers = { 'next-action': ids[name], origin: portal.origin };
    const encoded = async ({ path, args }) => ({ path, method: 'POST', headers, body: await encodeReply(args) });
    expect(await whoGets(text, () => encoded(requestOf(world)))).toEqual(expected(roles));
  });
});
