import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { describe, expect, test } from 'vitest';
import { useWarmPortal } from '../support/fixtures';
import { photo, sha256, streamed } from '../support/images';
import { query, temporaryFolder } from '../support/processes';
import { RunningPortal, TOKEN } from '../support/running-portal';
import { addEntries, ENTRIES } from '../support/upload-service';

const portal = useWarmPortal({ PORTICO_MAX_FILE_MB: '16', PORTICO_MAX_MEGAPIXELS: '2' }, ENTRIES);
const sql = (text, values) => query(portal.env.DATABASE_URL, text, values);

async function everythingStored({ env } = portal) {
  const files = readdirSync(env.PORTICO_DATA, { recursive: true, withFileTypes: true });
  return {
    files: files
      .filter((entry) => entry.isFile())
      .map(({ name }) => name)
      .sort(),
    rows: await sql('SELECT id FROM "StoredFile" ORDER BY id'),
  };
}

describe('an upload', () => {
  test('keeps its name, and downloads intact', async () => {
    const names = ['říjen.jpg', '50%off.jpg', '%41 "a", b; #c?.jpg', '写真 (1).jpg', 'photo.jpg', 'photo.jpg'];
    const sent = await Promise.all(names.map((_, index) => photo('teal', 100 + index)));
    const files = await Promise.all(names.map((name, index) => portal.upload(name, sent[index], { publish: true })));
    for (const [index, file] of files.entries()) {
      expect(file).toMatchObject({
        status: 201,
        name: names[index],
        size: sent[index].length,
        width: 100 + index,
        height: 600,
      });
      const { bytes, headers } = await portal.download(file.url);
      expect(sha256(bytes)).toBe(sha256(sent[index]));
      const [, plain, encoded] = /^inline; filename="([ -~]+?)"(?:; filename\*=UTF-8''(.+))?$/.exec(
        headers['content-disposition'],
      );
      expect(encoded ? decodeURIComponent(encoded) : plain).toBe(names[index]);
    }
    expect((await portal.upload('C:\\Users\\me\\..\\a.txt', 'x')).name).toBe('a.txt');
  });

  test('of 12 MiB is stored whole, with or without a session cookie on the request', async () => {
    const bytes = randomBytes(12 * 2 ** 20);
    const documents = await portal.named('service-instances', 'Documents');
    const headers = { cookie: await portal.session(), origin: portal.origin };
    const byForm = await fetch(`${portal.origin}/lumis/upload/${documents.id}/add/file?name=a.bin`, {
      method: 'POST',
      headers,
      body: bytes,
    });
    for (const file of [await portal.upload('a.bin', bytes), await byForm.json()]) {
      expect(file.sha256).toBe(sha256(bytes));
      expect(sha256((await portal.download(file.url, headers)).bytes)).toBe(file.sha256);
    }
  });

  test('that is refused says why, and leaves nothing', async () => {
    const whole = await photo('red');
    const before = await everythingStored();
    const news = await portal.named('service-instances', 'News');
    const form = new FormData();
    form.set('file', new Blob([whole]));
    const cases = [
      [413, /larger than the limit of 16 MB/, 'big.bin', Buffer.alloc(17 * 2 ** 20)],
      [413, /larger than the limit of 16 MB/, 'unannounced.bin', streamed(40)],
      [422, /limit of 2 megapixels/, 'wide.jpg', await photo('red', 2001, 1000)],
      [422, /damaged or incomplete/, 'cut.jpg', whole.subarray(0, whole.length / 2)],
      [422, /damaged or incomplete/, 'head.jpg', whole.subarray(0, 20)],
      [415, /not a form/, 'form.jpg', form],
      [400, /name: Must be the name of a file/, '..', whole],
      [400, /name: Must not hold control/, 'a\r\nb.jpg', whole],
      [400, /publish: Must be true or false/, 'a.jpg', whole, { publish: 'maybe' }],
      [409, /"News" is not a library/, 'a.jpg', whole, { path: `/service-instances/${news.id}/files` }],
      [401, /Sign in/, 'a.bin', Buffer.alloc(8 * 2 ** 20), { token: null }],
    ];
    for (const [statusCode, message, ...upload] of cases) {
      expect((await portal.upload(...upload)).error).toMatchObject({
        statusCode,
        message: expect.stringMatching(message),
      });
    }
    expect(await everythingStored()).toEqual(before);
  });

  function begin(length) {
    const headers = { authorization: `Bearer ${TOKEN}`, 'content-length': length };
    const url = `${portal.origin}/api/v1/service-instances/${portal.mediaId}/files?name=a.bin`;
    const sending = request(url, { method: 'POST', headers, agent: false }).on('error', () => {});
    sending.write(Buffer.alloc(200_000));
    return sending;
  }

  test('that announces too much is refused before it is sent', async () => {
    const sending = begin(2 ** 33);
    expect(await new Promise((resolve) => sending.on('response', ({ statusCode }) => resolve(statusCode)))).toBe(413);
    sending.destroy();
  });

  test('holds up no other write while it runs, and leaves nothing if it is cut off', async () => {
    const before = await everythingStored();
    const sending = begin(2 ** 20);
    await expect.poll(async () => (await everythingStored()).files.length).toBe(before.files.length + 1);
    expect((await portal.publish('Meanwhile')).state).toBe('published');
    sending.destroy();
    await expect.poll(everythingStored).toEqual(before);
  });

  test('that the disk has no room for is an error, and leaves nothing', async () => {
    // The kernel then refuses to let a file grow beyond 4 MiB, or 8 where the shell counts in KiB.
    const limited = new RunningPortal({ DATABASE_URL: portal.env.DATABASE_URL, PORTICO_DATA: temporaryFolder() });
    await limited.start(['sh', '-c', 'ulimit -f 8192; exec "$0" bin/portico.js "$@"', process.execPath]);
    try {
      const before = await everythingStored(limited);
      expect((await limited.upload('a.bin', streamed(12))).error).toEqual({
        statusCode: 507,
        code: 'disk_full',
        parameters: {},
        message: expect.stringContaining('disk is full'),
      });
      expect(await everythingStored(limited)).toEqual(before);
      expect((await limited.upload('small.txt', 'fits')).status).toBe(201);
    } finally {
      await limited.stop();
    }
  });

  test('that nothing uses expires after a day, and the job then removes it', async () => {
    const path = `/service-instances/${(await portal.named('service-instances', 'News')).id}/uploads`;
    const used = await portal.upload('used.jpg', await photo(), { path });
    const recent = await portal.upload('recent.jpg', await photo(), { path });
    await portal.publish({ title: 'Attached', introductionImage: used.id });
    const before = await everythingStored();
    const abandoned = await portal.upload('abandoned.jpg', await photo(), { path });
    await sql(`UPDATE "StoredFile" SET "createdAt" = now() - interval '26 hours' WHERE id = ANY($1)`, [
      [used.id, abandoned.id],
    ]);
    await expect(portal.publish({ title: 'Late', introductionImage: abandoned.id })).rejects.toThrow(
      'There is no file',
    );
    await sql(`SELECT graphile_worker.add_job('uploads:prune')`);
    await expect.poll(everythingStored).toEqual(before);
    expect((await portal.download(used.url)).status).toBe(200);
    expect((await portal.download(recent.url, { cookie: await portal.session() })).status).toBe(200);
  });
});

describe('the multiple upload control', () => {
  let entries;
  let person;
  const post = (path, body, cookie) =>
    fetch(`${portal.origin}/lumis/${path}&lumII=${entries.form.id}`, {
      method: 'POST',
      body,
      redirect: 'manual',
      headers: { origin: portal.origin, ...(cookie && { cookie }) },
    });
  async function send(name, bytes, { cookie } = person) {
    const response = await post(`upload/${entries.into}/form/photos?name=${name}`, bytes, cookie);
    return { status: response.status, ...(await response.json()) };
  }
  async function commit(titles, author = 'A visitor') {
    const values = Object.entries(titles).flatMap(([id, title]) => [
      ['photos', id],
      [`photos.${id}.title`, title],
    ]);
    const response = await post(
      `action/${entries.into}/form/commit?back=/contest`,
      new URLSearchParams([...values, ['author', author]]),
      person.cookie,
    );
    return (await portal.get(response.headers.get('location').replace(/#.*/, ''), { cookie: person.cookie })).html;
  }
  const rows = async () => (await portal.api('GET', `/service-instances/${entries.into}/contents`)).items;

  test('checks each file for session, permission, size, and type by its bytes', async () => {
    entries = await addEntries(portal, 'Contest');
    person = await portal.addUser('entrant');
    expect((await portal.get('/contest')).html).toContain(
      '<a href="/lumis/login/contest">Sign in to upload files.</a>',
    );
    const refused = [
      await send('a.jpg', await photo(), {}),
      await send('a.jpg', Buffer.alloc(3_000_001)),
      await send('a.gif', await photo()),
      await send('a.jpg', '<html><script>alert(1)</script>'),
      await send('a.jpg', Buffer.alloc(2_000_000, 1)),
    ];
    await portal.allow(entries.listPage, {}, false);
    refused.push(await send('a.jpg', await photo()));
    await portal.allow(entries.listPage, {});
    expect(refused.map(({ status }) => status)).toEqual([401, 413, 415, 415, 415, 403]);
  });

  test('attaches nothing until all is valid, and a refused form keeps its files and their fields', async () => {
    const red = await photo('red');
    const a = await send('a.jpg', red);
    const b = await send('b.jpg', await photo('blue'));
    const twin = await send('a.jpg', await photo());
    const path = `/service-instances/${entries.into}/uploads`;
    const others = await portal.upload('not-mine.jpg', red, { path });
    const refused = await commit({ [a.id]: 'Red', [b.id]: '' });
    expect(refused).toMatch(
      new RegExp(
        `name="photos.${a.id}.title" value="Red".*aria-invalid="true"[^>]*name="photos.${b.id}.title".*Fill in this field`,
      ),
    );
    expect(await commit({ [a.id]: 'Red', [twin.id]: 'Twin' })).toContain('a.jpg: You have that one.');
    const stolen = await commit({ [others.id]: 'Mine now' });
    expect([stolen.includes('An upload is no longer there'), stolen.includes('not-mine')]).toEqual([true, false]);
    expect(await commit({})).toContain('Fill in this field.');
    expect(await commit({ [a.id]: 'Red' }, 'refused')).toContain('Not this author.');
    expect(await rows()).toEqual([]);

    expect(await commit({ [a.id]: 'Red', [b.id]: 'Blue' })).toContain('Sent.');
    expect((await rows()).map(({ fields, files }) => [fields.title, fields.author, files.photo[0].name])).toEqual([
      ['Blue', 'A visitor', 'b.jpg'],
      ['Red', 'A visitor', 'a.jpg'],
    ]);
    expect(sha256(readFileSync(`${portal.env.PORTICO_DATA}/shared/copies/Red`))).toBe(sha256(red));
  });

  test('the file of a plain row is public only once a page shows that field', async () => {
    const [{ files }] = await rows();
    expect((await portal.download(files.photo[0].url)).status).toBe(404);
    await entries.place('photos');
    expect((await portal.download(files.photo[0].url)).status).toBe(200);
    expect((await portal.get('/contest')).html).toContain(`<a href="${files.photo[0].url}">b.jpg</a>`);
  });

  test('a field takes one file or several, within its own limit', async () => {
    const upload = (name, bytes) => portal.upload(name, bytes, { path: `/service-instances/${entries.into}/uploads` });
    const a = await upload('a.txt', 'a');
    const b = await upload('b.txt', 'b');
    const large = await upload('large.bin', Buffer.alloc(3_000_001));
    const add = (fields) => portal.publish({ title: 'Direct', ...fields }, { into: entries.into });
    await expect(add({ photo: [a.id, b.id] })).rejects.toThrow('Photo: Must be one file.');
    await expect(add({ photo: large.id })).rejects.toThrow('is larger than 2.9 MB');
    const { files } = await add({ photo: a.id.toLowerCase(), extras: [b.url, large.id] });
    expect([files.photo, files.extras].map((list) => list.map(({ name }) => name))).toEqual([
      ['a.txt'],
      ['b.txt', 'large.bin'],
    ]);
  });
});
