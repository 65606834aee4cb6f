import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { englishOnly } from '@/lib/base/language';
import { PorticoError } from '@/lib/base/platform';
import { PostgresPrograms } from './programs';

const USER = 'portico';
/** The index of the port among the lines of postmaster.pid. */
const PORT_LINE = 3;

/** The embedded PostgreSQL of one data folder, on a loopback port of its own choosing. */
export class Cluster {
  private constructor(
    private readonly folder: string,
    private readonly password: string,
    private readonly programs: PostgresPrograms,
  ) {}

  static async inFolder(folder: string, password: string): Promise<Cluster> {
    const cluster = new Cluster(folder, password, await PostgresPrograms.forFolder(folder));
    if (!existsSync(join(folder, 'data'))) await cluster.initialise();
    return cluster;
  }

  /** The port that the server, whoever started it, says it listens on. */
  announcedPort(): number | undefined {
    return Number(this.lockFile()[PORT_LINE]) || undefined;
  }

  urlAt(port: number): string {
    return `postgresql://${USER}:${encodeURIComponent(this.password)}@127.0.0.1:${port}/postgres`;
  }

  /** Returns why it did not start, if it did not. */
  async start(port?: number): Promise<string | undefined> {
    this.removeStaleLock();
    const chosenPort = port ?? (await freePort());
    const options = `-p ${chosenPort} -c listen_addresses=127.0.0.1 -c unix_socket_directories=`;
    const { isDone, output } = await this.programs.run('pg_ctl', (folder) => [
      'start',
      '--wait',
      '--timeout=600',
      '-D',
      `${folder}/data`,
      '-l',
      `${folder}/server.log`,
      '-o',
      options,
    ]);
    if (isDone) return undefined;
    const lines = readOptional(join(this.folder, 'server.log')).split('\n');
    return lines.findLast((line) => /FATAL|PANIC/.test(line)) ?? output.trim().replace(/\s+/g, ' ');
  }

  async stop(): Promise<void> {
    await this.programs.run('pg_ctl', (folder) => ['stop', '--wait', '--mode=fast', '-D', `${folder}/data`]);
  }

  /** Under another name first, so that an interrupted run never looks like a database. */
  private async initialise(): Promise<void> {
    const draft = `new-${process.pid}`;
    const passwordFile = `password-${process.pid}`;
    const remove = (name: string): void => rmSync(join(this.folder, name), { recursive: true, force: true });
    remove(draft);
    writeFileSync(join(this.folder, passwordFile), this.password, { mode: 0o600 });
    this.programs.chown(passwordFile);
    try {
      const { isDone, output } = await this.programs.run('initdb', (folder) => [
        '-D',
        `${folder}/${draft}`,
        `--pwfile=${folder}/${passwordFile}`,
        `--username=${USER}`,
        '--auth=scram-sha-256',
        '--encoding=UTF8',
        '--locale=C',
        '--locale-provider=builtin',
        '--builtin-locale=C.UTF-8',
      ]);
      if (!isDone) {
        throw new PorticoError(
          500,
          englishOnly(
            'server_failed',
            `The embedded database could not be created: ${output.trim().split('\n').slice(-3).join(' ')}`,
          ),
        );
      }
      if (!existsSync(join(this.folder, 'data'))) renameSync(join(this.folder, draft), join(this.folder, 'data'));
    } finally {
      remove(draft);
      remove(passwordFile);
    }
  }

  private lockFile(): string[] {
    return readOptional(join(this.folder, 'data/postmaster.pid')).split('\n');
  }

  /** PostgreSQL trusts any process with the recorded id, though it may be a zombie, or a stranger after a reboot. */
  private removeStaleLock(): void {
    const [pid] = this.lockFile();
    const status = pid && readOptional(`/proc/${pid}/stat`);
    if (status && !/^\d+ \(postgres\) [^Z]/.test(status)) {
      rmSync(join(this.folder, 'data/postmaster.pid'), { force: true });
    }
  }
}

function readOptional(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

function freePort(): Promise<number> {
  return new Promise((resolve, reject) => {
    const probe = createServer().on('error', reject);
    probe.listen(0, '127.0.0.1', () => {
      const { port } = probe.address() as AddressInfo;
      probe.close(() => resolve(port));
    });
  });
}
