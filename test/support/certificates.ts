import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { programFrom } from './debian-packages';
import { temporaryFolder } from './processes';

/** A private authority, and a server's certificate from it. A name is written as `DNS:localhost` or `IP:127.0.0.1`. */
export function certificateFor(...names) {
  const folder = temporaryFolder();
  const request = (name, more) =>
    execFileSync(
      programFrom('openssl', 'openssl'),
      `req -x509 -newkey rsa:2048 -nodes -keyout ${name}.key -out ${name}.pem -subj /CN=${name} ${more}`
        .trim()
        .split(' '),
      { cwd: folder, stdio: 'ignore' },
    );
  request('authority', '');
  request(
    'server',
    `-CA authority.pem -CAkey authority.key -addext basicConstraints=CA:false -addext subjectAltName=${names}`,
  );
  chmodSync(folder, 0o755);
  const files = {
    caFile: `${folder}/authority.pem`,
    certFile: `${folder}/server.pem`,
    keyFile: `${folder}/server.key`,
  };
  const read = (path) => readFileSync(path, 'utf8');
  return { ...files, ca: read(files.caFile), cert: read(files.certFile), key: read(files.keyFile) };
}
