import { spawn, spawnSync } from 'node:child_process';
import { chownSync, closeSync, mkdirSync, openSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { englishOnly } from '@/lib/base/language';
import { PorticoError } from '@/lib/base/platform';
import { copyInstallation, findInstallation, hasLinks } from './installation';

interface Account {
  uid: number;
  gid: number;
}

const PROGRAM_COPIES = '/var/cache/portico';

/** Runs PostgreSQL's own programs on one folder. PostgreSQL refuses to be root, so root lends it another account. */
export class PostgresPrograms {
  private constructor(
    private readonly binaries: string,
    private readonly folder: string,
    private readonly account: Account | undefined,
  ) {}

  static async forFolder(folder: string): Promise<PostgresPrograms> {
    const installation = await findInstallation();
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const account = process.getuid?.() === 0 ? lendFolder(folder) : undefined;
    // PostgreSQL looks for its libraries by its own full path, so its programs need a place that the account can walk to.
    const isReachable = (path: string): boolean => !account || canEnter(account, path);
    const programs = join(installation, 'bin');
    const areProgramsReachable = isReachable(programs);
    if (areProgramsReachable && hasLinks(installation)) return new PostgresPrograms(programs, folder, account);
    const isPrivate = areProgramsReachable && isReachable(folder);
    const copy = copyInstallation(installation, isPrivate ? folder : PROGRAM_COPIES);
    return new PostgresPrograms(join(copy, 'bin'), folder, account);
  }

  /** Gives a file in the folder to the account that PostgreSQL runs as. */
  chown(name: string): void {
    if (this.account) chownSync(join(this.folder, name), this.account.uid, this.account.gid);
  }

  /** @param argumentsFor gets the path under which the program can reach the folder */
  run(
    program: 'initdb' | 'pg_ctl',
    argumentsFor: (folder: string) => string[],
  ): Promise<{ isDone: boolean; output: string }> {
    const { account } = this;
    // Below a folder such as /root the account cannot walk the path, but it can use the folder as an open file.
    const handle = account && !canEnter(account, this.folder) ? openSync(this.folder, 'r') : undefined;
    const child = spawn(
      join(this.binaries, program),
      argumentsFor(handle === undefined ? this.folder : '/proc/self/fd/3'),
      {
        ...account,
        cwd: '/',
        detached: true,
        windowsHide: true,
        env: { NODE_ENV: 'production', PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: 'C' },
        stdio: ['ignore', 'pipe', 'pipe', ...(handle === undefined ? [] : [handle])],
      },
    );
    if (handle !== undefined) closeSync(handle);
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream?.on('data', (chunk: Buffer) => {
        output += chunk.toString();
      });
    }
    return new Promise((resolve, reject) => {
      child.on('error', reject);
      child.on('close', (code) => resolve({ isDone: code === 0, output }));
    });
  }
}

/** Gives the folder to the account that PostgreSQL is to run as. */
function lendFolder(folder: string): Account {
  const owner = statSync(folder);
  const account = owner.uid === 0 ? unprivilegedAccount() : { uid: owner.uid, gid: owner.gid };
  chownSync(folder, account.uid, account.gid);
  return account;
}

function unprivilegedAccount(): Account {
  for (const name of ['postgres', 'nobody']) {
    const [uid, gid] = ['-u', '-g'].map((flag) => parseInt(spawnSync('id', [flag, name], { encoding: 'utf8' }).stdout));
    if (uid && gid) return { uid, gid };
  }
  throw new PorticoError(
    500,
    englishOnly(
      'server_failed',
      'PostgreSQL cannot run as root, and there is no account "postgres" or "nobody" to run it as.',
    ),
  );
}

function canEnter(account: Account, folder: string): boolean {
  return spawnSync('test', ['-x', folder], { ...account, cwd: '/' }).status === 0;
}
