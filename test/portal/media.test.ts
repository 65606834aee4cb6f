import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { useWarmPortal } from '../support/fixtures';
import { canvas, photo } from '../support/images';

const portal = useWarmPortal();
const image = async (name, options) => portal.upload(name, await photo(), options);
const statusesOf = ({ url }, headers) =>
  Promise.all([url, `${url}?w=320`, `${url}?w=640`].map(async (path) => (await portal.download(path, headers)).status));
const SEEN = Array(3).fill(200);
const HIDDEN = Array(3).fill(404);

describe('a file and its renditions are', () => {
  test('as visible as the content that uses them, at each step of its life', async () => {
    const file = await image('life.jpg');
    const reader = await portal.addUser('reader');
    expect(await statusesOf(file, { cookie: await portal.session() })).toEqual(SEEN);
    expect(await statusesOf(file)).toEqual(HIDDEN);
    let item = await portal.publish({ title: 'Life', introductionImage: file.id }, { publish: false });
    expect(await statusesOf(file)).toEqual(HIDDEN);
    const steps = [
      [{ publish: true, publishStartDate: '2999-01-01' }, HIDDEN],
      [{ publish: true, publishStartDate: '2020-01-01' }, SEEN],
      [{ fields: { introductionImage: null } }, SEEN],
      [{ publish: true }, HIDDEN],
      [{ publish: true, fields: { content: `<p><img src="${file.url}" alt=""></p>` } }, SEEN],
      [{ publish: false }, HIDDEN],
      [{ publish: true, publishToPrincipals: [reader.id] }, HIDDEN],
    ];
    for (const [patch, expected] of steps) {
      item = await portal.edit(item, patch);
      expect(await statusesOf(file), JSON.stringify(patch)).toEqual(expected);
    }
    expect(await statusesOf(file, { cookie: reader.cookie })).toEqual(SEEN);
    await portal.api('DELETE', `/contents/${item.id}`);
    expect(await statusesOf(file, { cookie: reader.cookie })).toEqual(HIDDEN);
  });

  test('as visible as their own instance once published there, and gone once deleted', async () => {
    const file = await image('own.jpg', { publish: true });
    const { etag } = (await portal.download(file.url)).headers;
    expect(await statusesOf(file)).toEqual(SEEN);
    await portal.allow({ id: portal.mediaId }, {}, false);
    expect(await statusesOf(file, { 'if-none-match': etag })).toEqual(HIDDEN);
    await portal.allow({ id: portal.mediaId }, {});
    await portal.api('DELETE', `/contents/${file.id}`);
    expect(await statusesOf(file)).toEqual(HIDDEN);
    expect(await statusesOf(file, { cookie: await portal.session() })).toEqual(HIDDEN);
  });

  test('not made public by someone who only knows their id', async () => {
    const file = await image('private.jpg');
    const { into } = await portal.addSection('Blog');
    const writer = await portal.addUser('writer');
    await portal.allow({ id: into }, { [writer.id]: 'PUBLISH_SERVICE_INSTANCE_CONTENT' });
    const write = (fields) =>
      portal.call(
        'POST',
        `/service-instances/${into}/contents`,
        { fields: { title: 'Leak', ...fields }, publish: true },
        writer.token,
      );
    expect((await write({ introductionImage: file.id })).body.error.fields.introductionImage).toMatch(
      'There is no file',
    );
    const { body } = await write({ content: `<img src="/lumis/files/${file.id}/guess">` });
    expect((await portal.get(body.url)).body).not.toContain('private.jpg');
    expect(await statusesOf(file)).toEqual(HIDDEN);
    expect(
      (await portal.call('GET', `/service-instances/${into}/library?q=private`, undefined, writer.token)).body.total,
    ).toBe(0);

    // What a colleague put there stays when they save.
    const { id, version } = await portal.edit(body, { fields: { introductionImage: file.id } });
    await portal.call('PATCH', `/contents/${id}`, { version, fields: { title: 'Kept' }, publish: true }, writer.token);
    expect(await statusesOf(file)).toEqual(SEEN);
  });
});

describe('a download', () => {
  test('answers ranges and conditions', async () => {
    const { url } = await portal.upload('digits.txt', '0123456789'.repeat(500), { publish: true });
    const { etag, ...whole } = (await portal.download(url)).headers;
    expect(whole).toMatchObject({
      'accept-ranges': 'bytes',
      'content-length': '5000',
      'cache-control': expect.stringMatching(/private, no-cache/),
    });
    async function ask(headers) {
      const { status, bytes, headers: answer } = await portal.download(url, headers);
      return [status, answer['content-range'], bytes.length < 10 ? String(bytes) : bytes.length];
    }
    expect(await ask({ range: 'bytes=2-4' })).toEqual([206, 'bytes 2-4/5000', '234']);
    expect(await ask({ range: 'bytes=-2', 'if-range': etag })).toEqual([206, 'bytes 4998-4999/5000', '89']);
    expect(await ask({ range: 'bytes=1000-', 'accept-encoding': 'gzip' })).toEqual([206, 'bytes 1000-4999/5000', 4000]);
    expect(await ask({ range: 'bytes=5000-' })).toEqual([416, 'bytes */5000', '']);
    for (const headers of [
      { range: 'bytes=0-1', 'if-range': '"older"' },
      { range: 'bytes=0-1,5-6' },
      { range: 'lines=1-2' },
      { range: 'bytes=-9999' },
    ]) {
      expect(await ask(headers)).toEqual([200, undefined, 5000]);
    }
    expect(await ask({ 'if-none-match': `"other", W/${etag}` })).toEqual([304, undefined, '']);
    expect((await fetch(portal.origin + url, { method: 'HEAD' })).headers.get('content-length')).toBe('5000');
    expect((await portal.download(`${url}?download`)).headers['content-disposition']).toMatch(/^attachment/);
  });

  test('of something that could run is saved or sandboxed, whatever its name', async () => {
    const cases = [
      ['page.html', '<script>alert(1)</script>', 'application/octet-stream', 'attachment'],
      ['page.jpg', '<html><script>alert(1)</script>', 'application/octet-stream', 'attachment'],
      ['code.js', 'alert(1)', 'application/octet-stream', 'attachment'],
      ['drawing.svg', '<svg xmlns="http://www.w3.org/2000/svg" onload="alert(1)"/>', 'image/svg+xml', 'inline'],
    ];
    for (const [name, text, type, disposition] of cases) {
      const { headers } = await portal.download((await portal.upload(name, text, { publish: true })).url);
      expect(headers).toMatchObject({
        'content-type': type,
        'content-disposition': expect.stringMatching(`^${disposition}`),
        'content-security-policy': expect.stringMatching(/^sandbox; default-src 'none'/),
        'x-content-type-options': 'nosniff',
      });
    }
  });
});

describe('renditions', () => {
  // How a camera stores an upright picture whose top left is red, for each orientation that turns it.
  const RED_CORNER = { 5: 'northwest', 6: 'southwest', 7: 'southeast', 8: 'northeast' };

  test.each([5, 6, 7, 8])(
    'of a photo with orientation %i are upright, and do not say where it was taken',
    async (orientation) => {
      const corner = { input: await photo('red', 100, 100), gravity: RED_CORNER[orientation] };
      const exif = { IFD3: { GPSLatitudeRef: 'S', GPSLatitude: '22/1 54/1 0/1' } };
      const bytes = await canvas(400, 800, 'blue')
        .composite([corner])
        .withMetadata({ orientation })
        .withExifMerge(exif)
        .jpeg()
        .toBuffer();
      expect(await sharp(bytes).metadata()).toMatchObject({ orientation, exif: expect.any(Buffer) });
      const file = await portal.upload('phone.jpg', bytes, { publish: true });
      expect([file.width, file.height]).toEqual([800, 400]);
      const rendition = sharp((await portal.download(`${file.url}?w=640`)).bytes);
      const { format, width, height, exif: kept, xmp } = await rendition.metadata();
      expect([format, width, height, kept, xmp]).toEqual(['webp', 640, 320, undefined, undefined]);
      const [red, , blue] = await rendition.raw().toBuffer();
      expect(red - blue).toBeGreaterThan(200);
    },
  );

  test('come in fixed widths, are never enlarged, and leave drawings and animations as they are', async () => {
    const { url, srcset } = await image('widths.jpg', { publish: true });
    expect(srcset.replaceAll(url, '')).toBe('?w=160 160w, ?w=320 320w, ?w=640 640w, ?w=960 900w');
    const largest = await Promise.all([1, 2, 3].map(() => portal.download(`${url}?w=2560`)));
    for (const { bytes } of largest) expect((await sharp(bytes).metadata()).width).toBe(900);
    expect((await portal.download(`${url}?w=321`)).status).toBe(400);
    const tall = await portal.upload('tall.jpg', await photo('red', 100, 20_000), { publish: true });
    expect((await portal.download(tall.src)).status).toBe(200);

    const animation = await sharp([await photo('red', 9, 9), await photo('blue', 9, 9)], { join: { animated: true } })
      .gif()
      .toBuffer();
    const drawing = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="-5e-06 0 750 525"/>';
    for (const [name, bytes, height] of [
      ['a.gif', animation, 9],
      ['a.svg', drawing, 525],
    ]) {
      const file = await portal.upload(name, bytes);
      expect([file.height, file.src, file.srcset]).toEqual([height, file.url, undefined]);
    }
    const library = await portal.get(`/admin/services/${portal.mediaId}/administration`, {
      cookie: await portal.session(),
    });
    expect(library.html).toMatch(/a\.svg.*a\.gif.*tall\.jpg/);
  });
});

describe('a library', () => {
  test('gives pages their images, and a change to one expires only the pages that show it', async () => {
    let file = await image('reef.jpg');
    const { url } = file;
    file = await portal.edit(file, { fields: { alt: 'A "reef"', caption: 'At <dawn>', focalPoint: '20% 80%' } });
    const article = await portal.publish({
      title: 'Reef',
      introductionImage: url,
      content: `<img src="${url}" alt="In the text">`,
    });
    const { html } = await portal.get(article.url);
    const [top, inText] = html.match(/<img [^>]*reef\.jpg[^>]*>/g);
    for (const part of [`src="${url}?w=960"`, 'width="900" height="600"', `${url}?w=640 640w`]) {
      for (const tag of [top, inText]) expect(tag).toContain(part);
    }
    expect(top).toMatch(/alt="A &quot;reef&quot;".*object-position:20% 80%/);
    expect(html).toContain('At &lt;dawn&gt;');
    expect(html).toContain(`property="og:image" content="${portal.origin}${url}?w=960"`);

    await portal.get('/about');
    const replacement = await photo('red', 500, 500);
    const { etag } = (await portal.download(url)).headers;
    const replaced = await portal.upload('square.jpg', replacement, { path: `/contents/${file.id}/file` });
    expect(replaced).toMatchObject({ id: file.id, alt: 'A "reef"', version: 3 });
    expect((await portal.download(url, { 'if-none-match': etag })).bytes.equals(replacement)).toBe(true);
    expect((await portal.get(article.url)).html.match(/width="500" height="500"/g)).toHaveLength(2);
    expect((await portal.get('/about')).cache).toBe('HIT');
  });

  test('keeps a published file until its replacement is published, and serves each language its own', async () => {
    const { serviceInstanceId: into } = await portal.api('POST', '/sections', {
      name: 'Forms',
      serviceId: 'lumis.service.document',
    });
    const file = await portal.upload('form.txt', 'first', { path: `/service-instances/${into}/files`, publish: true });
    const text = async (url) => String((await portal.download(url)).bytes);
    const draft = await portal.upload('form.txt', 'second', { path: `/contents/${file.id}/file` });
    const { files } = await portal.api('GET', `/contents/${file.id}`);
    expect([await text(file.url), (await portal.download(files.file[0].url)).status]).toEqual(['first', 404]);
    await portal.edit(draft, { publish: true });
    const own = await portal.upload('ficha.txt', 'terceiro', { path: `/service-instances/${into}/uploads` });
    await portal.api('POST', `/contents/${file.id}/translations`, {
      locale: 'pt_BR',
      fields: { title: 'Ficha', file: own.id },
      publish: true,
    });
    const linkOn = async (path) => /href="(\/lumis\/files[^"]+)"/.exec((await portal.get(path)).html)[1];
    expect(await linkOn('/forms')).toBe(file.url);
    expect([await text(file.url), await text(await linkOn('/pt-br/forms'))]).toEqual(['second', 'terceiro']);
  });

  test('says where a file is used instead of deleting it', async () => {
    const file = await image('busy.jpg');
    const live = await portal.publish({ title: 'Live', introductionImage: file.id });
    const draft = await portal.publish(
      { title: 'Draft', content: `<a href="https://example.org${file.url}">A link</a>` },
      { publish: false },
    );
    const remove = (token) => portal.call('DELETE', `/contents/${file.id}`, undefined, token);
    expect((await remove()).body.error).toEqual({
      code: 'file_in_use',
      parameters: expect.objectContaining({ name: 'busy.jpg' }),
      statusCode: 409,
      message: '“busy.jpg” cannot be deleted while it is used in: “Draft” (News), “Live” (News).',
    });
    const librarian = await portal.addUser('librarian');
    await portal.allow({ id: portal.mediaId }, { [librarian.id]: 'EDIT_SERVICE_INSTANCE_CONTENT' });
    expect((await remove(librarian.token)).body.error.message).toMatch(/in: “Live” \(News\), 1 not listed here\.$/);
    expect(await portal.api('GET', `/contents/${file.id}/uses`)).toMatchObject({
      total: 2,
      items: [{ id: draft.id }, { id: live.id }],
    });
    await portal.edit(live, { fields: { introductionImage: null }, publish: true });
    await portal.api('DELETE', `/contents/${draft.id}`);
    expect((await remove()).status).toBe(204);
  });

  test('is searched by words and by folder', async () => {
    const file = await image('Ação 100%.jpg'.normalize('NFD'), { folder: 'Events/2030' });
    await portal.edit(file, { fields: { title: 'Beach day', alt: 'Volunteers' } });
    await image('beach.jpg', { folder: 'Places' });
    const search = (values) =>
      portal.api('GET', `/service-instances/${portal.newsId}/library?${new URLSearchParams(values)}`);
    const titles = async (values) => (await search(values)).items.map(({ title }) => title);
    expect(await titles({ q: 'BEACH' })).toEqual(['beach.jpg', 'Beach day']);
    for (const values of [{ q: 'volunteers beach' }, { q: 'AÇÃO' }, { q: '%' }, { folder: 'Events/2030' }]) {
      expect(await titles(values)).toEqual(['Beach day']);
    }
    expect(await titles({ q: 'beach', kind: 'document' })).toEqual([]);
    expect(await search({ q: 'beach', limit: 1 })).toMatchObject({
      total: 2,
      next: '1',
      folders: ['Events/2030', 'Places'],
    });
    for (const filter of ['q=volunteers', 'folder=Events/2030']) {
      const { html } = await portal.get(`/admin/services/${portal.mediaId}/administration?${filter}`, {
        cookie: await portal.session(),
      });
      expect(html.match(/(?<=<strong>)[^<]+/g)).toEqual(['Beach day']);
    }
  });
});
