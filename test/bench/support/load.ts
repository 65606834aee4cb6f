import { execFile } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { promisify } from 'node:util';
import { programFrom } from '../../support/debian-packages';
import { freePort, launch, ROOT, temporaryFolder, writeFiles } from '../../support/processes';

/** With wrk. Every response must be a success, and as long as the expected body at least. */
export async function load(url, { seconds = 5, connections = 32, body, bytes = 0, header } = {}) {
  const script =
    body &&
    writeFiles(temporaryFolder(), {
      'post.lua': `wrk.method = "POST"\nwrk.body = [[${body}]]\nwrk.headers["User-Agent"] = "Mozilla/5.0 (X11; Linux x86_64) Firefox/130.0"`,
    });
  const options = [
    '-t1',
    `-c${connections}`,
    `-d${seconds}s`,
    ...(header ? ['-H', header] : []),
    ...(script ? ['-s', `${script}/post.lua`] : []),
    url,
  ];
  const { stdout } = await promisify(execFile)(programFrom('wrk', 'wrk'), options);
  const [, count, size, unit] = /(\d+) requests in .*, ([\d.]+)(\w+) read/.exec(stdout);
  const read = size * 1024 ** ['B', 'KB', 'MB', 'GB'].indexOf(unit);
  if ((!body && /Non-2xx/.test(stdout)) || read < 0.99 * count * bytes) {
    throw new Error(`${url} gave wrong answers:\n${stdout}`);
  }
  return {
    count: Number(count),
    refused: Number(/Non-2xx.*: (\d+)/.exec(stdout)?.[1] ?? 0),
    rate: Number(/Requests\/sec:\s*([\d.]+)/.exec(stdout)[1]),
  };
}

async function serve(args, env, ready) {
  const port = await freePort();
  const server = launch(args, { ...env, PORT: String(port), NEXT_TELEMETRY_DISABLED: '1' }, [process.execPath]);
  await server.until(ready);
  return {
    origin: `http://localhost:${port}`,
    stop: () => {
      server.child.kill();
      return server.exited;
    },
  };
}

export function startBareServer(text) {
  const folder = writeFiles(temporaryFolder(), { page: text });
  const program = `const body = fs.readFileSync('${folder}/page');
    http.createServer((_, response) => response.writeHead(200, { 'content-type': 'text/html', 'content-length': body.length }).end(body))
      .listen(process.env.PORT, 'localhost', () => console.log('Ready'));`;
  return serve(['-e', program], {}, /Ready/);
}

const NEXT = 'node_modules/next/dist/bin/next';

export const startPlainNext = (env, folder = '.') => serve([NEXT, 'start', folder, '-H', 'localhost'], env, /Ready/);

/** An application with an empty page, a route handler that does nothing, and ISR pages that print the given markup. */
export async function startEmptyNext(markup) {
  const folder = writeFiles(temporaryFolder(), {
    'next.config.mjs': `export default { turbopack: { root: '/' }, experimental: { isrFlushToDisk: false } };`,
    'app/fixed/[id]/page.js': `export const generateStaticParams = () => [];
      export default () => <div dangerouslySetInnerHTML={{ __html: ${JSON.stringify(markup)} }} />;`,
    'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>;',
    'app/page.js': 'export default () => <p>Empty</p>;',
    'app/nothing/route.js': 'export const POST = () => new Response(null, { status: 204 });',
  });
  symlinkSync(`${ROOT}node_modules`, `${folder}/node_modules`);
  const build = launch([NEXT, 'build', folder], { NEXT_TELEMETRY_DISABLED: '1' }, [process.execPath]);
  if ((await build.exited) !== 0) throw new Error(build.output);
  return startPlainNext({}, folder);
}
