import { execFileSync } from 'node:child_process';
import { programFrom } from './debian-packages';
import { freePort, launch, temporaryFolder, writeFiles } from './processes';

export const BASE_DN = 'dc=example,dc=test';
export const ROOT_DN = `cn=root,${BASE_DN}`;
export const ROOT_PASSWORD = 'the root password';

/** OpenLDAP on loopback. It refuses passwords without StartTLS and, like Active Directory, accepts an empty one. */
export async function startSlapd() {
  const program = programFrom('slapd', 'slapd');
  const folder = temporaryFolder();
  const port = await freePort();
  const certificate = `req -x509 -newkey rsa:2048 -nodes -subj /CN=127.0.0.1 -addext subjectAltName=IP:127.0.0.1 -keyout ${folder}/key.pem -out ${folder}/cert.pem`;
  execFileSync(programFrom('openssl', 'openssl'), certificate.split(' '), { stdio: 'ignore' });
  const configuration = [
    ...['core', 'cosine', 'inetorgperson', 'nis'].map((schema) => `include /etc/ldap/schema/${schema}.schema`),
    'modulepath /usr/lib/ldap',
    'moduleload back_mdb',
    `TLSCertificateFile ${folder}/cert.pem`,
    `TLSCertificateKeyFile ${folder}/key.pem`,
    'security simple_bind=128',
    'allow bind_anon_dn',
    'database mdb',
    `suffix "${BASE_DN}"`,
    `rootdn "${ROOT_DN}"`,
    `rootpw "${ROOT_PASSWORD}"`,
    `directory ${folder}`,
  ];
  writeFiles(folder, { 'slapd.conf': `${configuration.join('\n')}\n` });
  const url = `ldap://127.0.0.1:${port}`;
  const server = launch(['-f', `${folder}/slapd.conf`, '-h', url, '-d', 'none'], {}, [program]);
  await server.until(/slapd starting/);
  return {
    url,
    certificate: `${folder}/cert.pem`,
    stop: () => {
      server.child.kill();
      return server.exited;
    },
  };
}
