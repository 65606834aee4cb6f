import { Readable } from 'node:stream';
import {
  AbortMultipartUploadCommand,
  CopyObjectCommand,
  DeleteObjectCommand,
  GetObjectCommand,
  HeadObjectCommand,
  type HeadObjectOutput,
  ListMultipartUploadsCommand,
  ListObjectsV2Command,
  paginateListObjectsV2,
  PutObjectCommand,
  S3Client,
  type S3ClientConfig,
} from '@aws-sdk/client-s3';
import { Upload } from '@aws-sdk/lib-storage';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import { type ByteRange, type Entry, type FileStore, PARTS_FOLDER, type ServedAs } from './file-store';

const SIGNED_URL_SECONDS = 3600;

function whenMissing(error: unknown): undefined {
  if (error instanceof Error && ['NotFound', 'NoSuchKey'].includes(error.name)) return undefined;
  throw error;
}

/** S3's own time has whole seconds, and cannot be set. */
const modifiedAt = (time: number): { Metadata: Record<string, string> } => ({ Metadata: { modified: String(time) } });

/** Stores other than Amazon's seldom have a host name for each bucket, and some refuse the SDK's CRC32 checksums. */
function optionsForEndpoint(): S3ClientConfig {
  const { AWS_ENDPOINT_URL_S3, AWS_ENDPOINT_URL, AWS_REQUEST_CHECKSUM_CALCULATION } = process.env;
  if (!AWS_ENDPOINT_URL_S3 && !AWS_ENDPOINT_URL) return {};
  if (AWS_REQUEST_CHECKSUM_CALCULATION) return { forcePathStyle: true };
  return {
    forcePathStyle: true,
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
  };
}

/** A directory is an empty object whose key ends in a slash, or any prefix that other objects have. */
export class S3Store implements FileStore {
  private readonly client = new S3Client({
    ...optionsForEndpoint(),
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

  /** Holds the time that was set for a directory, where its own object keeps no metadata, as in SeaweedFS. */
  private timeObject(path: string): { Bucket: string; Key: string } {
    return { Bucket: this.bucket, Key: this.object(path, 'directory').Key + PARTS_FOLDER };
  }

  private headOf(object: { Bucket: string; Key: string }): Promise<HeadObjectOutput | undefined> {
    return this.client.send(new HeadObjectCommand(object)).catch(whenMissing);
  }

  private async head(path: string, kind: Entry['kind']): Promise<Entry | undefined> {
    const head = await this.headOf(this.object(path, kind));
    if (!head) return undefined;
    let modified = head.Metadata?.modified;
    if (!modified && kind === 'directory') {
      const timeHead = await this.headOf(this.timeObject(path));
      modified = timeHead?.Metadata?.modified;
    }
    return { kind, size: head.ContentLength ?? 0, modified: Number(modified ?? head.LastModified) };
  }

  private async putEmpty(object: { Bucket: string; Key: string }, time: number): Promise<void> {
    await this.client.send(new PutObjectCommand({ ...object, ...modifiedAt(time), Body: new Uint8Array() }));
  }

  async stat(path: string): Promise<Entry | undefined> {
    const file = path === '' ? undefined : await this.head(path, 'file');
    if (file) return file;
    const directory = await this.head(path, 'directory');
    if (directory) return directory;
    const isImpliedDirectory = path === '' || (await this.hasObjectsBelow(path));
    return isImpliedDirectory ? { kind: 'directory', size: 0, modified: 0 } : undefined;
  }

  private async hasObjectsBelow(path: string): Promise<boolean> {
    const request = { Bucket: this.bucket, Prefix: this.object(path, 'directory').Key, MaxKeys: 1 };
    const { Contents } = await this.client.send(new ListObjectsV2Command(request));
    return Boolean(Contents?.length);
  }

  async list(path: string): Promise<string[]> {
    const { Bucket, Key: Prefix } = this.object(path, 'directory');
    const names = new Set<string>();
    for await (const page of paginateListObjectsV2({ client: this.client }, { Bucket, Prefix, Delimiter: '/' })) {
      const keys = [page.Contents?.map(({ Key }) => Key), page.CommonPrefixes?.map((folder) => folder.Prefix)].flat();
      for (const key of keys) names.add(key?.slice(Prefix.length).replace(/\/$/, '') ?? '');
    }
    return [...names].filter((name) => name && name !== PARTS_FOLDER);
  }

  makeDirectory(path: string): Promise<void> {
    return this.putEmpty(this.object(path, 'directory'), Date.now());
  }

  async remove(path: string, { kind }: Entry): Promise<void> {
    if (kind === 'directory') await this.client.send(new DeleteObjectCommand(this.timeObject(path))).catch(whenMissing);
    await this.client.send(new DeleteObjectCommand(this.object(path, kind)));
  }

  async setModified(path: string, { kind }: Entry, time: number): Promise<void> {
    if (kind === 'directory') {
      await this.putEmpty(this.object(path, kind), time);
      const stored = await this.head(path, kind);
      if (stored?.modified !== time) await this.putEmpty(this.timeObject(path), time);
      return;
    }
    const object = this.object(path);
    const CopySource = `${object.Bucket}/${object.Key.split('/').map(encodeURIComponent).join('/')}`;
    await this.client.send(
      new CopyObjectCommand({ ...object, ...modifiedAt(time), CopySource, MetadataDirective: 'REPLACE' }),
    );
  }

  async read(path: string, range?: ByteRange): Promise<Readable | undefined> {
    if (path === '') return undefined;
    const request = { ...this.object(path), Range: range && `bytes=${range.start}-${range.end}` };
    const found = await this.client.send(new GetObjectCommand(request)).catch(whenMissing);
    const body = found?.Body as Readable | undefined;
    // SeaweedFS gives a directory out as an empty file.
    if (found?.ContentLength !== 0 || (await this.head(path, 'file'))) return body;
    body?.destroy();
    return undefined;
  }

  async write(path: string, content: AsyncIterable<Uint8Array>): Promise<void> {
    const Body = Readable.from(content, { objectMode: false });
    const params = { ...this.object(path), ...modifiedAt(Date.now()), Body };
    const upload = new Upload({ client: this.client, params, queueSize: 2 });
    try {
      await upload.done();
    } finally {
      Body.destroy();
    }
  }

  async url(path: string, { type, disposition }: ServedAs = {}): Promise<URL> {
    const request = { ...this.object(path), ResponseContentType: type, ResponseContentDisposition: disposition };
    return new URL(await getSignedUrl(this.client, new GetObjectCommand(request), { expiresIn: SIGNED_URL_SECONDS }));
  }

  /** For one PUT of exactly this length. */
  async uploadUrl(path: string, size: number): Promise<URL> {
    // The SDK would otherwise sign the checksum of an empty body.
    const client = new S3Client({ ...optionsForEndpoint(), requestChecksumCalculation: 'WHEN_REQUIRED' });
    const command = new PutObjectCommand({ ...this.object(path), ContentLength: size });
    const signing = { expiresIn: SIGNED_URL_SECONDS, signableHeaders: new Set(['content-length']) };
    return new URL(await getSignedUrl(client, command, signing));
  }

  async discardParts(before: Date): Promise<void> {
    const Bucket = this.bucket;
    const { Uploads = [] } = await this.client.send(new ListMultipartUploadsCommand({ Bucket, Prefix: this.prefix }));
    for (const { Key, UploadId, Initiated } of Uploads) {
      if (Initiated && Initiated < before) {
        await this.client.send(new AbortMultipartUploadCommand({ Bucket, Key, UploadId }));
      }
    }
  }
}
