import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { beforeAll, describe, expect, test } from 'vitest';
import { z } from 'zod';
import { differencesOf } from '@/components/access/people/audit/differences';
import { sentenceOf } from '@/components/access/people/audit/sentence';
import { translator } from '@/lib/base/language';
import { database } from '@/lib/base/platform';
import { restOperations, run } from '@/lib/entry/portal';
import { accessOperations, actorForToken } from '@/lib/model/access';
import { useInProcessPortal } from '../support/in-process-portal';
import { ROOT } from '../support/processes';
import { casesOf, expected, filesIn, needsServer, overRest, verdict } from './cases';
import { ACCOUNTS_DIGEST, issueLimitedTokens } from './limited-tokens';
import { OPERATIONS } from './operation-table';
import { buildWorld, FILES, ROLES, SECRET } from './world';

const portal = useInProcessPortal({ SMTP_URL: 'smtp://127.0.0.1:1' }, FILES);
const operations = new Map();
const actors = {};
let definitions = 0;
let world;

beforeAll(async () => {
  world = await buildWorld(portal);
  Object.assign(world.people, await issueLimitedTokens(portal, world));
  for (const file of filesIn('lib').filter((path) => /(?<!\.test)\.ts$/.test(path))) {
    const count = readFileSync(`${ROOT}lib/${file}`, 'utf8').split(/define(?:Operation|Revised|Update)\({/).length - 1;
    definitions += count;
    const exported = count > 0 ? Object.values(await import(`${ROOT}lib/${file}`)) : [];
    for (const value of exported) if (value?.handler) operations.set(value.name, value);
  }
});

/** Runs an operation as a role, in a transaction that is then rolled back, so that every case meets the same world. */
async function attempt(operation, input, role) {
  const { token } = world.people[role];
  if (token) actors[role] ??= await actorForToken(database().client, token);
  const actor = token && actors[role];
  const rollBack = new Error('rolled back');
  let outcome;
  async function handler(context) {
    const before = await context.db.auditEntry.count();
    const readAccounts = () => role === 'P' && operation.kind !== 'read' && context.db.$queryRawUnsafe(ACCOUNTS_DIGEST);
    const accounts = await readAccounts();
    outcome = { status: 200, body: await context.run(operation, input) };
    outcome.changesAccounts = !isDeepStrictEqual(accounts, await readAccounts());
    const added = (await context.db.auditEntry.count()) - before;
    outcome.isAudited = added > 0;
    if (added > 0 && role === 'P') {
      outcome.entries = (await context.run(accessOperations.listAuditTrail, { limit: added })).items;
    }
    throw rollBack;
  }
  return run(
    { name: 'test:attempt', permission: 'ANYONE', kind: 'write', input: z.any(), handler },
    {},
    { actor },
  ).catch((error) => (error === rollBack ? outcome : failureOf(error)));
}

const failureOf = (error) => ({ status: error.statusCode ?? 500, code: error.code, body: error.message });

/** An id, JSON, a time in UTC, a missing value, or the dot after the actor of an entry that has no sentence. */
const UNWORDED = /[0-9A-F]{32}|\{"|\[object|\dT\d\d:|undefined|\(deleted\)|^[^\n]*\) · /;

function wordingOf(entry) {
  const reader = { t: translator('en_US'), language: 'en_US' };
  return [sentenceOf(reader, entry), ...differencesOf(reader, entry).flatMap(Object.values)].join('\n');
}

describe('every operation', () => {
  test('that has a route is served, so its feature is in the list and no other has taken its name', () => {
    const routed = (list) => list.flatMap(({ name, route }) => (route ? name : [])).sort();
    expect(routed(restOperations)).toEqual(routed([...operations.values()]));
  });

  test('is in the table', () => {
    expect(operations.size).toBe(definitions);
    expect(Object.keys(OPERATIONS).sort()).toEqual([...operations.keys()].sort());
  });

  const cases = casesOf(OPERATIONS).filter((each) => !needsServer(each));

  test.each(cases)('%s, case %i, is for "%s"', async (name, _index, roles, inputOf, options = {}) => {
    const operation = operations.get(name);
    const verdicts = {};
    for (const role of ROLES) {
      const outcome = await attempt(operation, inputOf(world), role);
      verdicts[role] = verdict(outcome, options);
      for (const entry of outcome.entries ?? []) expect(wordingOf(entry)).not.toMatch(UNWORDED);
      if (outcome.changesAccounts) {
        expect(await attempt(operation, inputOf(world), 'expiring')).toMatchObject({ code: 'token_limited' });
      }
      const hasWritten = operation.kind === 'write' && outcome.status === 200;
      if (hasWritten) expect(outcome.isAudited, `audited for ${role}`).toBe(options.isAudited ?? true);
      else if (operation.route) {
        expect(
          verdict(await overRest(portal, operation, inputOf(world), world.people[role]), options),
          `REST for ${role}`,
        ).toBe(verdicts[role]);
      }
    }
    expect(verdicts).toEqual(expected(roles));
  });
});

describe('an administrator’s token', () => {
  const cases = casesOf(OPERATIONS).filter((each) => !needsServer(each) && each[2].includes('P'));

  test('that is read-only runs nothing but reads, and they tell it no key of a link', async () => {
    const actor = await actorForToken(database().client, world.people.readOnly.token);
    const keys = [world.key, world.preview.url.split('/').at(-1), world.webhook.secret];
    const wrong = [];
    const refusedReads = new Set();
    for (const [name, index, , inputOf] of cases) {
      const operation = operations.get(name);
      const answer = await run(operation, inputOf(world), { actor }).catch(failureOf);
      const text = JSON.stringify(answer) ?? '';
      const isRight =
        operation.kind === 'read' ? !keys.some((key) => text.includes(key)) : answer?.code === 'token_read_only';
      if (!isRight) wrong.push(`${name} ${index}`);
      if (operation.kind === 'read' && /^token_/.test(answer?.code)) refusedReads.add(name);
    }
    expect(cases.length).toBeGreaterThan(300);
    expect([...refusedReads].sort()).toEqual([
      'local-users:link-delivery',
      'previews:list',
      'uploads:stage',
      'users:link-delivery',
      'webhooks:list',
    ]);
    expect(wrong).toEqual([]);
  }, 60_000);

  test('that is limited to a channel gets no more than a guest elsewhere', async () => {
    const wrong = [];
    for (const [name, index, roles, inputOf, options = {}] of cases) {
      if (roles.includes('G')) continue;
      const operation = operations.get(name);
      const outcome = await attempt(operation, inputOf(world), 'elsewhere');
      const answer = JSON.stringify(outcome.body) ?? '';
      const isRefused = [404, options.refusal].includes(outcome.status) || /^token_/.test(outcome.code);
      const isEmptyRead =
        operation.kind === 'read' && outcome.status === 200 && !answer.includes(options.text ?? SECRET);
      if (!isRefused && !isEmptyRead) wrong.push(`${name} ${index}: ${outcome.status} ${answer.slice(0, 200)}`);
    }
    expect(wrong).toEqual([]);
  }, 60_000);
});

/** The path of each number that a JSON schema describes. */
function* numberPaths(schema, path = []) {
  for (const option of schema.anyOf ?? []) yield* numberPaths(option, path);
  for (const [key, inner] of Object.entries(schema.properties ?? {})) yield* numberPaths(inner, [...path, key]);
  if (schema.items) yield* numberPaths(schema.items, [...path, 0]);
  if (schema.type === 'integer' || schema.type === 'number') yield path;
}

function withValue(input, [key, ...rest], value) {
  if (key === undefined) return value;
  const copy = typeof key === 'number' ? [...(input ?? [])] : { ...input };
  copy[key] = withValue(copy[key], rest, value);
  return copy;
}

test('no number, however large, makes an operation fail without saying why', async () => {
  const failures = [];
  let tried = 0;
  for (const [name, [[roles, inputOf, options]]] of Object.entries(OPERATIONS)) {
    const operation = operations.get(name);
    if (!roles.includes('P') || options?.isRestOnly) continue;
    const schema = z.toJSONSchema(operation.input, { io: 'input', unrepresentable: 'any' });
    for (const path of numberPaths(schema)) {
      for (const value of [2 ** 31, Number.MAX_SAFE_INTEGER, Number.MIN_SAFE_INTEGER, 1e300]) {
        const { status } = await attempt(operation, withValue(inputOf(world), path, value), 'P');
        if (status === 500) failures.push(`${name}: ${path.join('.')} = ${value}`);
        tried++;
      }
    }
  }
  expect(tried).toBeGreaterThan(200);
  expect(failures).toEqual([]);
}, 60_000);
