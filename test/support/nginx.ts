import { chmodSync } from 'node:fs';
import { programFrom } from './debian-packages';
import { launch, temporaryFolder, writeFiles } from './processes';

/** @param site what would be a file in /etc/nginx/conf.d */
export async function startNginx(site) {
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${kind};`);
  const folder = writeFiles(temporaryFolder(), {
    'nginx.conf': `daemon off; pid nginx.pid; error_log stderr notice; events {} http { access_log off; ${temporary.join(' ')} ${site} }`,
  });
  chmodSync(folder, 0o755);
  const server = launch(['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'], {}, [programFrom('nginx', 'nginx-light')]);
  await server.until(/start worker process/);
  return {
    output: () => server.output,
    stop() {
      server.child.kill();
      return server.exited;
    },
  };
}
