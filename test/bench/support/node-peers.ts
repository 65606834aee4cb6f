import { symlinkSync } from 'node:fs';
import { freePort, launch, ROOT, temporaryFolder, writeFiles } from '../../support/processes';

async function serve(args, env, node = process.execPath) {
  const port = await freePort();
  const server = launch(args, { ...env, PORT: String(port), NEXT_TELEMETRY_DISABLED: '1' }, [node]);
  await server.until(/Ready/);
  return {
    origin: `http://localhost:${port}`,
    stop: () => {
      server.child.kill();
      return server.exited;
    },
  };
}

export function startBareServer(text, node) {
  const folder = writeFiles(temporaryFolder(), { page: text });
  const program = `const body = fs.readFileSync('${folder}/page');
    http.createServer((_, response) => response.writeHead(200, { 'content-type': 'text/html', 'content-length': body.length }).end(body))
      .listen(process.env.PORT, 'localhost', () => console.log('Ready'));`;
  return serve(['-e', program], {}, node);
}

const NEXT = 'node_modules/next/dist/bin/next';

export const startPlainNext = (env, folder = '.') => serve([NEXT, 'start', folder, '-H', 'localhost'], env);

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
