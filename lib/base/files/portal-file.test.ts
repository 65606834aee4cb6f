import { readdirSync, symlinkSync, utimesSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { testFileContract } from '@/test/support/file-contract';
import { removeTemporaryFolders, temporaryFolder, writeFiles } from '@/test/support/processes';
import { discardUnfinishedWrites, portalFiles } from '.';

const data = temporaryFolder();
Object.assign(process.env, { PORTICO_DATA: data, PORTICO_LOG_LEVEL: 'silent', S3_BUCKET: '' });
afterAll(removeTemporaryFolders);

testFileContract();

test('no symbolic link is followed', async () => {
  const outside = writeFiles(temporaryFolder(), { secret: 'secret' });
  const folder = portalFiles('shared').resolve('links');
  await folder.mkdirs();
  symlinkSync(outside, `${data}/shared/links/directory`);
  symlinkSync(`${outside}/secret`, `${data}/shared/links/file`);
  const attempts = [
    ...['file', 'directory/secret'].flatMap((path) => [
      () => folder.resolve(path).readString(),
      () => folder.resolve(path).write('changed'),
      () => folder.resolve(path).toURL(),
      () => folder.resolve(path).setLastModified(0),
      () => folder.resolve(path).copyTo(folder.resolve('copy')),
    ]),
    () => folder.resolve('directory').list(),
    () => folder.resolve('directory/new').write('new'),
    () => folder.resolve('directory/new').mkdirs(),
  ];
  for (const attempt of attempts) {
    await expect(attempt(), String(attempt)).rejects.toHaveProperty('code', expect.stringMatching(/^NOT_/));
  }
  await folder.resolve('directory/secret').delete();
  await folder.deleteRecursively();
  expect([await folder.exists(), readdirSync(outside)]).toEqual([false, ['secret']]);
});

test('what a killed process was writing is never listed, and is discarded once it is old', async () => {
  const parts = writeFiles(`${data}/renditions/.portico-parts`, { old: '', recent: '' });
  utimesSync(`${parts}/old`, 0, 0);
  expect(await portalFiles('renditions').list()).toEqual([]);
  await discardUnfinishedWrites(new Date(Date.now() - 3600_000));
  expect(readdirSync(parts)).toEqual(['recent']);
});
