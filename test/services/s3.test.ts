import { randomBytes } from 'node:crypto';
import { readdirSync } from 'node:fs';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { discardUnfinishedWrites } from '@/lib/files';
import { testFileContract } from '../support/file-contract';
import { usePortal } from '../support/fixtures';
import { photo, sha256, streamed } from '../support/images';
import { freePort, portico } from '../support/processes';
import { RunningPortal } from '../support/running-portal';
import { useS3 } from '../support/s3-server';

// The servers that these tests start inherit the settings.
process.env.PORTICO_LOG_LEVEL = 'silent';
useS3(process.env);
const bucket = async (path, method) =>
  (await fetch(`${process.env.AWS_ENDPOINT_URL}/portico${path}`, { method })).text();

describe('portal files in S3', () => {
  testFileContract();

  test('what a killed process was writing is discarded', async () => {
    await bucket('/tests/files/left?uploads', 'POST');
    expect(await bucket('?uploads')).toContain('tests/files/left');
    await discardUnfinishedWrites(new Date(Date.now() + 60_000));
    expect(await bucket('?uploads')).not.toContain('<Upload>');
  });
});

describe('two servers on one bucket', () => {
  const first = usePortal({ PORTICO_MAX_FILE_MB: '16' });
  const second = new RunningPortal();
  beforeAll(() => ((second.env.DATABASE_URL = first.env.DATABASE_URL), second.start()));
  afterAll(() => second.stop());

  test('share files and renditions, and keep none on their disks', async () => {
    const bytes = randomBytes(12 * 2 ** 20);
    const large = await first.upload('říjen.bin', bytes, { publish: true });
    expect(sha256((await second.download(large.url)).bytes)).toBe(sha256(bytes));
    expect((await second.download(large.url, { range: 'bytes=6000000-6000009' })).bytes).toEqual(
      bytes.subarray(6e6, 6e6 + 10),
    );
    const image = await first.upload('photo.jpg', await photo(), { publish: true });
    expect((await sharp((await second.download(`${image.url}?w=640`)).bytes).metadata()).width).toBe(640);
    for (const { env } of [first, second]) expect(readdirSync(env.PORTICO_DATA)).toEqual(['format.json', 'secrets']);
  });

  test('a refused upload leaves no object and no parts', async () => {
    const objects = async () => (await bucket('?prefix=tests/files')).match(/<Key>[^<]*[^/]<\/Key>/g);
    const before = await objects();
    expect((await first.upload('large.bin', streamed(20))).status).toBe(413);
    expect((await first.upload('cut.jpg', (await photo()).subarray(0, 900))).status).toBe(422);
    expect(await objects()).toEqual(before);
    expect(await bucket('?uploads')).not.toContain('<Upload>');
  });

  test('a bucket that is not there stops the start', async () => {
    const { code, output } = await portico(['start'], {
      ...first.env,
      PORT: String(await freePort()),
      S3_BUCKET: 'mistyped',
    });
    expect([code, output]).toEqual([1, expect.stringContaining('The bucket "mistyped" cannot be read')]);
  });
});
