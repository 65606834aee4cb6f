import { CreateBucketCommand, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { afterAll, beforeAll, vi } from 'vitest';
import { startDoorway } from './doorway';
import { freePort, launch, temporaryFolder, writeFiles } from './processes';
import { fromCondaForge } from './tools';

const KEY = { accessKeyId: 'seaweed', secretAccessKey: 'a secret for the tests' };
const PORTS = ['master', 'volume', 'filer', 's3'].flatMap((part) => [`${part}.port`, `${part}.port.grpc`]);

function refuseChecksums({ url, headers }) {
  const hasChecksum = /x-amz-(sdk-)?checksum|x-amz-trailer/i.test(`${url} ${Object.keys(headers)}`);
  return hasChecksum && { status: 400, type: 'application/xml', body: '<Error><Code>InvalidArgument</Code></Error>' };
}

/** SeaweedFS's S3 server on loopback, which checks signatures. The settings that lead to it are filled in when it has started. */
export function useSeaweed() {
  const env = {};
  let server;
  let door;
  beforeAll(async () => {
    const credentials = [{ accessKey: KEY.accessKeyId, secretKey: KEY.secretAccessKey }];
    const identities = [{ name: 'tests', credentials, actions: ['Admin', 'Read', 'List', 'Write'] }];
    const folder = writeFiles(temporaryFolder(), { 's3.json': JSON.stringify({ identities }) });
    const ports = {};
    for (const name of PORTS) ports[name] = await freePort();
    const options = {
      ...ports,
      dir: folder,
      ip: '127.0.0.1',
      'ip.bind': '127.0.0.1',
      s3: true,
      's3.config': `${folder}/s3.json`,
      's3.port.iceberg': 0,
      'master.volumeSizeLimitMB': 64,
      'master.raftHashicorp': true,
      'master.telemetry': false,
    };
    const flags = Object.entries(options).map(([name, value]) => `-${name}=${value}`);
    server = launch(['server', ...flags], {}, [`${await fromCondaForge('seaweedfs=4.18')}/weed`], folder);
    await server.until(/Start Seaweed S3 API Server/);

    const endpoint = `http://127.0.0.1:${ports['s3.port']}`;
    const client = new S3Client({ endpoint, region: 'us-east-1', forcePathStyle: true, credentials: KEY });
    const patiently = { timeout: 60_000, interval: 250 };
    await vi.waitFor(() => client.send(new CreateBucketCommand({ Bucket: 'weed' })), patiently);
    await vi.waitFor(() => client.send(new PutObjectCommand({ Bucket: 'weed', Key: 'ready', Body: 'yes' })), patiently);
    door = await startDoorway(endpoint, refuseChecksums);
    Object.assign(env, {
      S3_BUCKET: 'weed',
      AWS_ENDPOINT_URL: door.origin,
      AWS_ACCESS_KEY_ID: KEY.accessKeyId,
      AWS_SECRET_ACCESS_KEY: KEY.secretAccessKey,
    });
  }, 600_000);
  afterAll(async () => {
    door?.close();
    server?.child.kill('SIGKILL');
    await server?.exited;
  });
  return env;
}
