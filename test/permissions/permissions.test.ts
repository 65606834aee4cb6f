import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { z } from 'zod';
import { actorForToken } from '@/lib/model/access';
import { connectDatabase, database, disconnectDatabase } from '@/lib/base/platform';
import { restOperations, run } from '@/lib/entry/portal';
import { useWarmPortal } from '../support/fixtures';
import { ROOT } from '../support/processes';
import { OPERATIONS } from './operation-table';
import { ACTIONS, ROUTES } from './route-table';
import { buildWorld, FILES, ROLES } from './world';

const portal = useWarmPortal({ CRON_SECRET: 'of-the-platform', PORTICO_METRICS_TOKEN: 'of-prometheus' }, FILES);
const filesIn = (folder) => readdirSync(ROOT + folder, { recursive: true }).map(String);
const operations = new Map();
const actors = {};
let definitions = 0;
let world;

beforeAll(async () => {
  Object.assign(process.env, {
    PORTICO_DATA: portal.env.PORTICO_DATA,
    PORTICO_LOG_LEVEL: 'silent',
    SMTP_URL: 'smtp://127.0.0.1:1',
  });
  connectDatabase(portal.env.DATABASE_URL);
  world = await buildWorld(portal);
  for (const file of filesIn('lib').filter((path) => /(?<!\.test)\.ts$/.test(path))) {
    const count = readFileSync(`${ROOT}lib/${file}`, 'utf8').split('defineOperation({').length - 1;
    definitions += count;
    const exported = count > 0 ? Object.values(await import(`${ROOT}lib/${file}`)) : [];
    for (const value of exported) if (value?.handler) operations.set(value.name, value);
  }
});
afterAll(disconnectDatabase);

/** Runs an operation as a role, in a transaction that is then rolled back, so that every case meets the same world. */
async function attempt(operation, input, role) {
  const { token } = world.people[role];
  const actor = token && (actors[role] ??= await actorForToken(database().client, token));
  const rollBack = new Error('rolled back');
  let outcome;
  async function handler(context) {
    const before = await context.db.auditEntry.count();
    outcome = { status: 200, body: await context.run(operation, input) };
    outcome.isAudited = (await context.db.auditEntry.count()) > before;
    throw rollBack;
  }
  return run(
    { name: 'test:attempt', permission: 'ANYONE', kind: 'write', input: z.any(), handler },
    {},
    { actor },
  ).catch((error) => (error === rollBack ? outcome : { status: error.statusCode ?? 500, body: error.message }));
}

async function overRest({ route: { method, path, takesFile } }, input, role) {
  const rest = { ...input };
  const url = path.replace(/{(\w+)}/g, (_, name) => {
    delete rest[name];
    return input[name];
  });
  const hasBody = !takesFile && (method === 'POST' || method === 'PATCH');
  const token = world.people[role].token ?? null;
  return portal.call(method, hasBody ? url : `${url}?${new URLSearchParams(rest)}`, hasBody ? rest : undefined, token);
}

function verdict({ status, body }, { text, refusal }) {
  const isRefusal = [401, refusal ?? 403].flat().includes(status);
  if (status >= 400 && !isRefusal) return `${status} ${JSON.stringify(body)}`;
  return text ? (JSON.stringify(body) ?? '').includes(text) : !isRefusal;
}

const expected = (roles) => Object.fromEntries(ROLES.map((role) => [role, roles.includes(role)]));
const casesOf = (table) =>
  Object.entries(table).flatMap(([name, cases]) => cases.map((each, index) => [name, index, ...each]));

describe('every operation', () => {
  test('that has a route is served, so its feature is in the list and no other has taken its name', () => {
    const routed = (list) => list.flatMap(({ name, route }) => (route ? name : [])).sort();
    expect(routed(restOperations)).toEqual(routed([...operations.values()]));
  });

  test('is in the table', () => {
    expect(operations.size).toBe(definitions);
    expect(Object.keys(OPERATIONS).sort()).toEqual([...operations.keys()].sort());
  });

  test.each(casesOf(OPERATIONS))('%s, case %i, is for "%s"', async (name, _index, roles, inputOf, options = {}) => {
    const operation = operations.get(name);
    const verdicts = {};
    for (const role of ROLES) {
      const outcome = await (options.isRestOnly ? overRest : attempt)(operation, inputOf(world), role);
      verdicts[role] = verdict(outcome, options);
      const hasWritten = operation.kind === 'write' && outcome.status === 200;
      if (hasWritten) expect(outcome.isAudited, `audited for ${role}`).toBe(options.isAudited ?? true);
      else if (operation.route)
        expect(verdict(await overRest(operation, inputOf(world), role), options), `REST for ${role}`).toBe(
          verdicts[role],
        );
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
