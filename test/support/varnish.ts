import { chmodSync, readFileSync } from 'node:fs';
import { programFrom } from './debian-packages';
import { freePort, launch, ROOT, temporaryFolder, writeFiles } from './processes';

/**
 * Varnish with the configuration that Portico ships. Its `origin` is also the portal's PORTICO_PURGE_URL.
 * @param backendOrigin need not answer yet
 */
export async function startVarnish(backendOrigin, port) {
  port ??= await freePort();
  const shipped = readFileSync(`${ROOT}docs/portico.vcl`, 'utf8');
  const folder = writeFiles(temporaryFolder(), {
    'portico.vcl': shipped.replace('"3000"', `"${new URL(backendOrigin).port}"`),
  });
  chmodSync(folder, 0o755);
  const files = ['-f', `${folder}/portico.vcl`, '-n', `${folder}/work`];
  const options = ['-F', '-T', 'none', '-a', `127.0.0.1:${port}`, '-s', 'malloc,256m', '-p', 'backend_idle_timeout=4'];
  const server = launch([...files, ...options], {}, [programFrom('varnishd', 'varnish', 'varnish-modules')]);
  await server.until(/Child starts/);
  return {
    origin: `http://127.0.0.1:${port}`,
    port,
    stop() {
      server.child.kill();
      return server.exited;
    },
  };
}
