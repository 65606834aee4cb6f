import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { beforeEach, expect, test } from 'vitest';
import { portalFiles } from '@/lib/base/files';

const codeOf = (attempt) =>
  Promise.resolve()
    .then(attempt)
    .then(
      () => 'no error',
      (error) => error.code ?? error.message,
    );

/** What every back end of portal files must do. The settings of the test's own process choose the back end. */
export function testFileContract() {
  let folder;
  const at = (path) => folder.resolve(path);
  async function put(files) {
    for (const [path, text] of Object.entries(files)) {
      await at(path).parent.mkdirs();
      await at(path).write(text);
    }
  }
  async function tree(directory = folder) {
    const found = {};
    for (const file of await directory.list()) {
      found[file.name] = (await file.isFile()) ? await file.readString() : await tree(file);
    }
    return found;
  }
  beforeEach(() => {
    folder = portalFiles('shared').resolve(randomUUID());
    return folder.mkdirs();
  });

  test('paths', () => {
    const root = portalFiles('shared');
    const file = root.resolve('a//b/./c/../report.tar.gz');
    expect([file.path, file.name, file.extension]).toEqual(['a/b/report.tar.gz', 'report.tar.gz', 'gz']);
    expect([file.parent.path, file.parent.extension, root.parent]).toEqual(['a/b', null, null]);
    expect([file.root.equals(root), root.isRoot, file.isRoot]).toEqual([true, true, false]);
    expect([root.relativize(file), root.resolve('a/').relativize(file)]).toEqual([file.path, 'b/report.tar.gz']);
    expect([file.relativize(root), file.relativize(file), root.relativize(root)]).toEqual([null, null, null]);
    expect(root.resolve('ab/c').isDescendantOf(root.resolve('a'))).toBe(false);
    expect(portalFiles('files').resolve(file.path).equals(file)).toBe(false);
    expect(portalFiles('files').relativize(file)).toBe(null);
    expect([file.equals(null), file.equals(String(file))]).toEqual([false, false]);
    expect(() => Object.assign(file, { path: 'other' })).toThrow();
  });

  test('a file is written from another', async () => {
    await put({ 'd/from': 'text' });
    await at('to').write(at('d/from'));
    expect([await at('to').readString(), await codeOf(() => at('new').write(at('d')))]).toEqual(['text', 'NOT_FOUND']);
  });

  test.each(['/a', '../..', 'a/../../../files', '..\\..\\a', 'a\0b', '../.portico-parts', 'é'.repeat(128), null])(
    'the path %j is refused',
    async (path) => expect(await codeOf(() => at(path))).toBe('INVALID_ARGUMENT'),
  );

  test.each(['říjen 2030.txt', '50%off+more&#?.txt', '.hidden', '你好 😀'])('the name %s', async (name) => {
    await put({ [`${name}/${name}`]: name });
    await at(`${name}/${name}`).setLastModified(1000);
    expect(await tree()).toEqual({ [name]: { [name]: name } });
    const url = await at(`${name}/${name}`).toURL();
    expect(url.protocol === 'file:' ? readFileSync(url, 'utf8') : await (await fetch(url)).text()).toBe(name);
  });

  test('kinds, lengths and times', async () => {
    await put({ 'd/f': 'ação', 'd/empty': '' });
    const kinds = (file) => Promise.all([file.exists(), file.isFile(), file.isDirectory()]);
    expect(await kinds(at('d/f'))).toEqual([true, true, false]);
    expect(await kinds(at('d'))).toEqual([true, false, true]);
    expect(await kinds(folder.root)).toEqual([true, false, true]);
    for (const path of ['none', 'd/f/below', 'd/em']) expect(await kinds(at(path))).toEqual([false, false, false]);
    expect([await at('d/f').length(), await at('d/empty').length()]).toEqual([6, 0]);
    for (const file of [at('d/f'), at('d')]) {
      await file.setLastModified(1_234_567_890_123);
      expect(await file.lastModified()).toBe(1_234_567_890_123);
    }
    await at('d/f').write('newer');
    expect(await at('d/f').lastModified()).toBeGreaterThan(1_234_567_890_123);
  });

  test('each failure has its own code, and changes nothing', async () => {
    await put({ 'd/f': 'kept' });
    const none = at('none');
    const directory = at('d');
    const file = at('d/f');
    const failures = {
      NOT_FOUND: [
        ...['length', 'lastModified', 'list', 'isEmpty', 'readBytes', 'openInput'].map((name) => () => none[name]()),
        () => none.setLastModified(0),
        () => none.copyTo(at('x')),
        () => none.renameTo(at('x')),
        () => directory.readBytes(),
        () => directory.write('x'),
        () => at('none/x').write('x'),
        () => at('d/f/x').write('x'),
        () => at('none/x').openOutput().close(),
        () => new Blob([new Uint8Array(2 ** 20)]).stream().pipeTo(directory.openOutput()),
        () => file.copyTo(directory),
        () => directory.copyTo(file),
      ],
      NOT_A_FILE: [() => directory.length()],
      NOT_A_DIRECTORY: [() => file.list(), () => file.isEmpty()],
      NOT_CREATED: [() => file.mkdirs(), () => at('d/f/x/y').mkdirs()],
      NOT_DELETED: [() => directory.delete(), () => folder.root.deleteRecursively()],
      NOT_COPIED: [() => directory.copyTo(at('d/inside'))],
      NOT_RENAMED: [() => directory.renameTo(at('d/inside')), () => directory.renameTo(folder)],
      INVALID_ARGUMENT: [() => file.setLastModified(-1), () => file.readString('no'), () => file.write('x', 'no')],
    };
    for (const [code, attempts] of Object.entries(failures)) {
      for (const attempt of attempts) expect(await codeOf(attempt), String(attempt)).toBe(code);
    }
    expect(await tree()).toEqual({ d: { f: 'kept' } });
  });

  test('listing and deleting', async () => {
    await put({ 'b.txt': '', 'a.xml': '', 'c/d/e.txt': '', 'cd/f': '' });
    expect((await folder.list()).map(({ name }) => name)).toEqual(['a.xml', 'b.txt', 'c', 'cd']);
    expect((await folder.list((file) => file.isFile())).map(({ name }) => name)).toEqual(['a.xml', 'b.txt']);
    await at('cd/f').delete();
    expect([await at('cd').isEmpty(), await folder.isEmpty()]).toEqual([true, false]);
    for (let time = 0; time < 2; time++) await Promise.all([at('a.xml').delete(), at('c').deleteRecursively()]);
    expect(await tree()).toEqual({ 'b.txt': '', cd: {} });
  });

  test('a copy replaces files and merges directories, and a rename then deletes', async () => {
    await put({ 'from/a': 'new', 'from/sub/b': 'b', 'to/a': 'old', 'to/own': 'own' });
    await at('from/empty').mkdirs();
    const from = await tree(at('from'));
    await at('from').copyTo(at('to'));
    await at('from').renameTo(at('from'));
    await at('from').renameTo(at('moved'));
    await at('to/own').renameTo(at('to/a'));
    expect(await tree()).toEqual({ moved: from, to: { ...from, a: 'own' } });
    const elsewhere = portalFiles('files').resolve(folder.name);
    await at('moved').copyTo(elsewhere);
    expect(await tree(elsewhere)).toEqual(from);
  });

  test('charsets and ranges', async () => {
    await at('f').write('ação', 'ISO-8859-1');
    expect([...(await at('f').readBytes())]).toEqual([97, 0xe7, 0xe3, 111]);
    expect(await at('f').readString('ISO-8859-1')).toBe('ação');
    await at('f').write('0123456789');
    expect(await new Response(await at('f').openInput({ start: 2, end: 4 })).text()).toBe('234');
  });

  test('new content appears on close, and not after an abort or a failed source', async () => {
    await put({ f: 'old' });
    const large = Buffer.alloc(11 * 2 ** 20, 'n');
    const kept = at('f').openOutput().getWriter();
    const dropped = at('g').openOutput().getWriter();
    await Promise.all([kept.write(large), dropped.write(large)]);
    await dropped.abort();
    async function* failing() {
      yield large;
      throw new Error('The source failed.');
    }
    await expect(at('f').write(failing())).rejects.toThrow('The source failed.');
    expect(await tree()).toEqual({ f: 'old' });
    await kept.close();
    expect((await at('f').readBytes()).equals(large)).toBe(true);
  });

  test('with writers racing, every read is one writer’s whole content', async () => {
    const sizeOf = (writer) => (writer === 1 ? 6 * 2 ** 20 : writer * 100_000);
    async function* slowly(writer) {
      for (let part = 0; part < 4; part++) yield Buffer.alloc(sizeOf(writer) / 4, writer);
    }
    await at('f').write(slowly(2));
    let isWriting = true;
    const read = async () => {
      do {
        const bytes = await at('f').readBytes();
        expect(bytes.equals(Buffer.alloc(sizeOf(bytes[0]), bytes[0]))).toBe(true);
      } while (isWriting);
    };
    const write = async (writer) => {
      for (let round = 0; round < 4; round++) await at('f').write(slowly(writer));
    };
    await Promise.all([
      read(),
      read(),
      Promise.all([1, 2, 3, 4, 5].map(write)).finally(() => {
        isWriting = false;
      }),
    ]);
    await read();
    expect((await folder.list()).map(({ name }) => name)).toEqual(['f']);
  });

  test('events', async () => {
    const events = [];
    const stop = at('d').watch(({ type, file, isDirectory }) => {
      events.push(`${type} ${folder.relativize(file)}${isDirectory ? '/' : ''}`);
      throw new Error('A listener’s failure is its own.');
    });
    await put({ 'd/a': '1', dx: 'outside' });
    await at('d/a').write('2');
    await at('d/a').renameTo(at('d/b'));
    await at('d').deleteRecursively();
    stop();
    await put({ 'd/a': 'unwatched' });
    expect(events.join()).toBe('created d/,created d/a,modified d/a,created d/b,deleted d/a,deleted d/b,deleted d/');
  });
}
