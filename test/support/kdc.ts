import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { programFrom } from './debian-packages';
import { freePort, launch, temporaryFolder, writeFiles } from './processes';

export const REALM = 'EXAMPLE.TEST';

/** Builds the optional native package into a data folder, as the manual tells operators to. */
export function installKerberosPackage(dataFolder) {
  programFrom('krb5-config', 'libkrb5-dev');
  const prefix = dirname(dirname(process.execPath));
  const headers = existsSync(`${prefix}/include/node/node_api.h`) ? { npm_config_nodedir: prefix } : {};
  const inherited = Object.entries(process.env).filter(([name]) => name !== 'npm_config_local_prefix');
  const env = { ...Object.fromEntries(inherited), ...headers, npm_config_build_from_source: 'true' };
  execFileSync('npm', ['install', '--prefix', dataFolder, '--no-audit', '--no-fund', 'kerberos@7'], {
    env,
    cwd: dataFolder,
    stdio: 'pipe',
  });
}

/** MIT Kerberos on loopback, with a keytab for HTTP/localhost. Each user's password is their name. */
export async function startKdc(users) {
  const packages = ['krb5-kdc', 'krb5-admin-server', 'krb5-user'];
  const folder = temporaryFolder();
  const port = await freePort();
  writeFiles(folder, {
    'krb5.conf': `[libdefaults]
      default_realm = ${REALM}
      dns_lookup_kdc = false
      dns_canonicalize_hostname = false
      qualify_shortname = ""
      rdns = false
      [realms]
      ${REALM} = {
        kdc = 127.0.0.1:${port}
        kdc_listen = 127.0.0.1:${port}
        kdc_tcp_listen = 127.0.0.1:${port}
        database_name = ${folder}/principal
        key_stash_file = ${folder}/stash
      }
      [logging]
      kdc = STDERR\n`,
  });
  const env = {
    KRB5_CONFIG: `${folder}/krb5.conf`,
    KRB5_KDC_PROFILE: `${folder}/krb5.conf`,
    KRB5_KTNAME: `${folder}/http.keytab`,
    KRB5RCACHEDIR: folder,
  };
  const call = (program, args, options = {}) =>
    execFileSync(programFrom(program, ...packages), args, {
      stdio: 'pipe',
      ...options,
      env: { ...env, ...options.env },
    });
  call('kdb5_util', ['create', '-s', '-P', 'the master key']);
  const commands = [
    ...users.map((user) => `addprinc -pw ${user} ${user}`),
    'addprinc -randkey HTTP/localhost',
    `ktadd -k ${env.KRB5_KTNAME} HTTP/localhost`,
  ];
  for (const command of commands) call('kadmin.local', ['-q', command]);
  const server = launch(['-n'], env, [programFrom('krb5kdc', ...packages)]);
  await server.until(/commencing operation/);
  return {
    env,
    /** The environment of a user who holds a ticket. */
    ticketOf(user) {
      const own = { ...env, KRB5CCNAME: `${temporaryFolder()}/tickets` };
      call('kinit', [user], { input: `${user}\n`, env: own });
      return own;
    },
    stop: () => {
      server.child.kill();
      return server.exited;
    },
  };
}
