import { Readable } from 'node:stream';
import {
  AbortMultipartUploadCommand,
  CopyObjectCommand,
  DeleteObjectCommand,
  GetObjectCommand,
  HeadObjectCommand,
  ListMultipartUploadsCommand,
  ListObjectsV2Command,
  paginateListObjectsV2,
  PutObjectCommand,
  S3Client,
} from '@aws-sdk/client-s3';
import { Upload } from '@aws-sdk/lib-storage';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import type { ByteRange, Entry, FileStore } from './file-store';

const URL_SECONDS = 3600;

function whenMissing(error: unknown): undefined {
  if (error instanceof Error && ['NotFound', 'NoSuchKey'].includes(error.name)) return undefined;
  throw error;
}

/** S3's own time has whole seconds, and cannot be set. */
const modifiedAt = (time: number): { Metadata: Record<string, string> } => ({ Metadata: { modified: String(time) } });

/** A directory is an empty object whose key ends in a slash, or any prefix that other objects have. */
export class S3Store implements FileStore {
  private readonly client = new S3Client({
    // Servers other than Amazon's seldom have a host name for each bucket.
    forcePathStyle: Boolean(process.env.AWS_ENDPOINT_URL_S3 ?? process.env.AWS_ENDPOINT_URL),
    requestHandler: {
      connectionTimeout: 10_000,
      socketTimeout: 120_000,
      httpAgent: { maxSockets: 1000 },
      httpsAgent: { maxSockets: 1000 },
    },
  });

  constructor(
    private readonly bucket: string,
    private readonly prefix: string,
  ) {}

  private object(path: string, kind: Entry['kind'] = 'file'): { Bucket: string; Key: string } {
    return { Bucket: this.bucket, Key: this.prefix + path + (kind === 'directory' && path ? '/' : '') };
  }

  private async head(path: string, kind: Entry['kind']): Promise<Entry | undefined> {
    const head = await this.client.send(new HeadObjectCommand(this.object(path, kind))).catch(whenMissing);
    return (
      head && { kind, size: head.ContentLength ?? 0, modified: Number(head.Metadata?.modified ?? head.LastModified) }
    );
  }

  async stat(path: string): Promise<Entry | undefined> {
    const own = (path && (await this.head(path, 'file'))) || (await this.head(path, 'directory'));
    if (own) return own;
    const below = { Bucket: this.bucket, Prefix: this.object(path, 'directory').Key, MaxKeys: 1 };
    const exists = path === '' || (await this.client.send(new ListObjectsV2Command(below))).Contents?.length;
    return exists ? { kind: 'directory', size: 0, modified: 0 } : undefined;
  }

  async list(path: string): Promise<string[]> {
    const { Bucket, Key: Prefix } = this.object(path, 'directory');
    const names = new Set<string>();
    for await (const page of paginateListObjectsV2({ client: this.client }, { Bucket, Prefix, Delimiter: '/' })) {
      const keys = [page.Contents?.map(({ Key }) => Key), page.CommonPrefixes?.map((each) => each.Prefix)].flat();
      for (const key of keys) names.add(key?.slice(Prefix.length).replace(/\/$/, '') ?? '');
    }
    return [...names].filter(Boolean);
  }

  makeDirectory(path: string, time = Date.now()): Promise<void> {
    const marker = { ...this.object(path, 'directory'), ...modifiedAt(time), Body: new Uint8Array() };
    return this.client.send(new PutObjectCommand(marker)).then(() => undefined);
  }

  async remove(path: string, { kind }: Entry): Promise<void> {
    await this.client.send(new DeleteObjectCommand(this.object(path, kind)));
  }

  async setModified(path: string, { kind }: Entry, time: number): Promise<void> {
    if (kind === 'directory') return this.makeDirectory(path, time);
    const object = this.object(path);
    const CopySource = `${object.Bucket}/${object.Key.split('/').map(encodeURIComponent).join('/')}`;
    await this.client.send(
      new CopyObjectCommand({ ...object, ...modifiedAt(time), CopySource, MetadataDirective: 'REPLACE' }),
    );
  }

  async read(path: string, range?: ByteRange): Promise<Readable | undefined> {
    if (path === '') return undefined;
    const request = { ...this.object(path), Range: range && `bytes=${range.start}-${range.end}` };
    return (await this.client.send(new GetObjectCommand(request)).catch(whenMissing))?.Body as Readable | undefined;
  }

  async write(path: string, content: AsyncIterable<Uint8Array>): Promise<void> {
    const Body = Readable.from(content, { objectMode: false });
    const params = { ...this.object(path), ...modifiedAt(Date.now()), Body };
    await new Upload({ client: this.client, params, queueSize: 2 }).done().finally(() => Body.destroy());
  }

  async url(path: string): Promise<URL> {
    return new URL(
      await getSignedUrl(this.client, new GetObjectCommand(this.object(path)), { expiresIn: URL_SECONDS }),
    );
  }

  /** For one PUT of exactly this length. */
  async uploadUrl(path: string, size: number): Promise<URL> {
    // The SDK would otherwise sign the checksum of an empty body.
    const client = new S3Client({
      forcePathStyle: this.client.config.forcePathStyle,
      requestChecksumCalculation: 'WHEN_REQUIRED',
    });
    const command = new PutObjectCommand({ ...this.object(path), ContentLength: size });
    return new URL(
      await getSignedUrl(client, command, { expiresIn: URL_SECONDS, signableHeaders: new Set(['content-length']) }),
    );
  }

  async discardParts(before: Date): Promise<void> {
    const Bucket = this.bucket;
    const { Uploads = [] } = await this.client.send(new ListMultipartUploadsCommand({ Bucket, Prefix: this.prefix }));
    for (const { Key, UploadId, Initiated } of Uploads) {
      if (Initiated && Initiated < before)
        await this.client.send(new AbortMultipartUploadCommand({ Bucket, Key, UploadId }));
    }
  }
}
