import { execFileSync, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from '@elastic/elasticsearch';
import { afterAll, beforeAll } from 'vitest';
import { programFrom } from './debian-packages';
import { freePort, ROOT } from './processes';

const VERSION = '8.19.21';
const SHA256 = '215d5f3dbf0609a149f6218a9e47b6ae2df34ebbff3c5754e35f15a5e5393c8a';
const ZIP = `${ROOT}node_modules/.cache/elasticsearch-${VERSION}.zip`;
const PASSWORD = 'p@ss:word';
const NOBODY = 65534;

/** Maven fetches it, and so uses whichever mirror this machine is set up for. */
function download() {
  if (existsSync(ZIP)) return;
  const artifact = `org.elasticsearch.distribution.integ-test-zip:elasticsearch:${VERSION}:zip`;
  const folder = mkdtempSync(join(tmpdir(), 'portico-maven-'));
  const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy';
  execFileSync(
    programFrom('mvn', 'maven'),
    ['-q', '-B', goal, `-Dartifact=${artifact}`, `-DoutputDirectory=${folder}`],
    { cwd: folder },
  );
  const bytes = readFileSync(join(folder, `elasticsearch-${VERSION}.zip`));
  rmSync(folder, { recursive: true });
  if (createHash('sha256').update(bytes).digest('hex') !== SHA256) {
    throw new Error(`${artifact} is not the expected file.`);
  }
  mkdirSync(dirname(ZIP), { recursive: true });
  writeFileSync(ZIP, bytes);
}

/** A real server on loopback, with TLS from a private authority, and a password. */
class Elasticsearch {
  async install() {
    const java = realpathSync(programFrom('java', 'default-jre-headless'));
    download();
    this.folder = mkdtempSync(join(tmpdir(), 'portico-elasticsearch-'));
    execFileSync(programFrom('unzip', 'unzip'), ['-q', ZIP, '-d', this.folder]);
    const home = join(this.folder, `elasticsearch-${VERSION}`);
    const config = join(home, 'config');
    const port = await freePort();
    const certificate =
      'req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out ca.pem -subj /CN=tests -addext subjectAltName=IP:127.0.0.1';
    execFileSync(programFrom('openssl', 'openssl'), certificate.split(' '), { cwd: config, stdio: 'ignore' });
    const settings = {
      'discovery.type': 'single-node',
      'network.host': '127.0.0.1',
      'http.port': port,
      'transport.port': await freePort(),
      'cluster.routing.allocation.disk.threshold_enabled': false,
      // Its first look at the disk lifts all blocks, also one that a test has just set.
      'cluster.info.update.interval': '1h',
      'xpack.security.enabled': true,
      'xpack.security.autoconfiguration.enabled': false,
      'xpack.security.http.ssl': { enabled: true, key: 'key.pem', certificate: 'ca.pem' },
    };
    writeFileSync(join(config, 'elasticsearch.yml'), JSON.stringify(settings, null, 1));
    const env = {
      PATH: process.env.PATH,
      ES_JAVA_HOME: join(java, '../..'),
      ES_JAVA_OPTS: '-Xms512m -Xmx512m -XX:TieredStopAtLevel=1',
    };
    // The rights that the manual asks for, and no others.
    const role = { indices: [{ names: ['portico-*'], privileges: ['manage', 'read', 'write'] }] };
    writeFileSync(join(config, 'roles.yml'), `portico: ${JSON.stringify(role)}\n`);
    execFileSync('bin/elasticsearch-users', ['useradd', 'tests', '-p', PASSWORD, '-r', 'portico'], {
      cwd: home,
      env,
      stdio: 'ignore',
    });
    // It refuses to run as root.
    const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
    if (user.uid) execFileSync('chown', ['-R', `${NOBODY}:${NOBODY}`, this.folder]);
    this.options = { cwd: home, env, ...user };
    this.env = {
      ELASTICSEARCH_URL: `https://tests:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`,
      ELASTICSEARCH_CA_FILE: join(config, 'ca.pem'),
    };
    this.client = new Client({
      node: this.env.ELASTICSEARCH_URL,
      tls: { ca: readFileSync(this.env.ELASTICSEARCH_CA_FILE) },
    });
  }

  async start() {
    // In a group of its own, since its launcher starts the server as a further process.
    const child = spawn('bin/elasticsearch', { ...this.options, detached: true });
    this.child = child;
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        output += text;
      });
    }
    this.exited = new Promise((resolve) => child.on('close', resolve));
    while (!(await this.client.indices.get({ index: 'portico-*' }).catch(() => false))) {
      if (child.exitCode !== null) throw new Error(`Elasticsearch ended:\n${output}`);
      await sleep(250);
    }
  }

  async kill() {
    if (this.child?.exitCode === null && this.child.signalCode === null) process.kill(-this.child.pid, 'SIGKILL');
    await this.exited;
  }
}

export function useElasticsearch() {
  const server = new Elasticsearch();
  beforeAll(() => server.install().then(() => server.start()), 600_000);
  afterAll(async () => {
    await server.kill();
    if (server.folder) rmSync(server.folder, { recursive: true, force: true });
  });
  return server;
}
