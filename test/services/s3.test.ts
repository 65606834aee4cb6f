import { randomBytes } from 'node:crypto';
import { readdirSync } from 'node:fs';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { discardUnfinishedWrites, portalFiles, uploadUrlOf } from '@/lib/base/files';
import { testFileContract } from '../support/file-contract';
import { usePortal } from '../support/fixtures';
import { photo, sha256, streamed } from '../support/images';
import { freePort, portico } from '../support/processes';
import { RunningPortal } from '../support/running-portal';
import { useS3 } from '../support/s3-server';
import { useSeaweed } from '../support/seaweed';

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

describe('portal files in SeaweedFS, behind a door that refuses checksums as Google’s store does', () => {
  const seaweed = useSeaweed();
  beforeAll(() => {
    for (const [name, value] of Object.entries(seaweed)) vi.stubEnv(name, value);
    return () => vi.unstubAllEnvs();
  });
  testFileContract();

  test('a file of several parts is stored whole, and a signed address takes an upload', async () => {
    const bytes = randomBytes(12 * 2 ** 20);
    const file = portalFiles('shared').resolve('large');
    await file.write(bytes);
    expect(sha256(await file.readBytes())).toBe(sha256(bytes));
    const url = await uploadUrlOf('shared', 'sent', 4);
    expect((await fetch(url, { method: 'PUT', body: 'sent' })).status).toBe(200);
    expect(await portalFiles('shared').resolve('sent').readString()).toBe('sent');
    await discardUnfinishedWrites(new Date());
  });
});

describe('two servers on one bucket', () => {
  const first = usePortal({ PORTICO_MAX_FILE_MB: '16' });
  const second = new RunningPortal();
  beforeAll(() => {
    second.env.DATABASE_URL = first.env.DATABASE_URL;
    return second.start();
  });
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
