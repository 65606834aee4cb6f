// Each folder here is what one release stored and promised. None is ever changed or removed.
import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { openApiDocument } from '@/lib/entry/api/openapi';
import { newDatabase } from '../support/fixtures';
import { portico, removeTemporaryFolders, ROOT, temporaryFolder, writeFiles } from '../support/processes';
import { RunningPortal } from '../support/running-portal';
import { find } from '../support/search-contract';
import { COURSES } from '../support/service-files';
import { answerOf } from './answers';
import { apiLines, breaksOf, surface } from './surface';

afterAll(removeTemporaryFolders);

const RELEASES = readdirSync(`${ROOT}test/releases`).filter((name) => /^\d+\.\d+\.\d+$/.test(name));

/** A list without the built-in services that came after the release. */
function withoutLaterBuiltIns(answer, recorded) {
  if (!answer.body?.items) return answer;
  const isLater = ({ id, origin }) => origin === 'builtIn' && !recorded.body.items.some((item) => item.id === id);
  const items = answer.body.items.filter((item) => !isLater(item));
  const total = answer.body.total - (answer.body.items.length - items.length);
  return items.length < answer.body.items.length ? { ...answer, body: { ...answer.body, items, total } } : answer;
}

async function expectAnswers(portal, answers) {
  onTestFinished(() => portal.stop());
  await portal.start();
  for (const [path, answer] of Object.entries(answers)) {
    expect.soft(withoutLaterBuiltIns(await answerOf(portal, path), answer), path).toMatchObject(answer);
  }
  await expect.poll(async () => (await find(portal, 'landfall')).total).toBe(1);
}

describe.each(RELEASES)('of release %s', (release) => {
  const folder = `${ROOT}test/releases/${release}`;
  const answers = JSON.parse(readFileSync(`${folder}/answers.json`, 'utf8'));

  test('every command, option, setting, exported type and part of the OpenAPI document is still there', () => {
    expect(breaksOf(surface(), readFileSync(`${folder}/surface.txt`, 'utf8').trim().split('\n'))).toEqual([]);
  });

  test('a backup is restored whole', async () => {
    const portal = new RunningPortal({ DATABASE_URL: await newDatabase() });
    expect(await portico(['restore', `${folder}/portal.backup`], portal.env)).toMatchObject({ code: 0 });
    await expectAnswers(portal, { ...answers.site, ...answers.portal });
    expect((await portal.signIn('sailor', 'a password of the sailor')).cookie).toBeDefined();
    expect(readFileSync(`${portal.env.PORTICO_DATA}/shared/notes/kept.txt`, 'utf8')).toBe('Kept');
  });

  test('a .lec is imported whole', async () => {
    const env = { DATABASE_URL: await newDatabase(), PORTICO_DEMO: 'false' };
    const portal = new RunningPortal({ ...env, PORTICO_DATA: writeFiles(temporaryFolder(), COURSES) });
    // Users are matched by their login, so the administrator and the sailor come first.
    for (const args of [
      ['migrate'],
      ['user', 'create', 'sailor'],
      ['import', `${folder}/site.lec`, '--styles', 'update'],
    ]) {
      expect(await portico(args, portal.env)).toMatchObject({ code: 0 });
    }
    await expectAnswers(portal, answers.site);
  });
});

test('a route, a parameter or a field that leaves the document is noticed, and so is a new required one', () => {
  const document = openApiDocument();
  const before = apiLines(document);
  const { get, post } = document.paths['/users'];
  delete document.paths['/health'];
  get.parameters = get.parameters.filter(({ name }) => name !== 'limit');
  const body = post.requestBody.content['application/json'].schema;
  delete body.properties.email;
  body.properties.rank = { type: 'string' };
  body.required.push('rank');
  expect(breaksOf(apiLines(document), before)).toEqual(
    expect.arrayContaining([
      'gone: GET /health 200',
      'gone: GET /users query limit is optional',
      'gone: POST /users body.email is optional',
      'required: POST /users body.rank',
    ]),
  );
});
