import { once } from 'node:events';
import { createServer } from 'node:http';

/** Serves one page, which `html` can replace, on an origin of its own. */
export async function serveOtherSite(html = '') {
  const server = createServer((_request, response) => response.setHeader('content-type', 'text/html').end(site.html));
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const site = {
    html,
    origin: `http://127.0.0.1:${server.address().port}`,
    stop: () => server.close().closeAllConnections(),
  };
  return site;
}
