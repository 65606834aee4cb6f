import { once } from 'node:events';
import { createServer, request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { buffer } from 'node:stream/consumers';

/** Passes requests on to a server on loopback, except those for which `refuse` returns a status, a type and a body. */
export async function startDoorway(target, refuse, tls = {}) {
  const { protocol, hostname, port } = new URL(target);
  const send = protocol === 'https:' ? httpsRequest : httpRequest;
  const server = createServer(async (request, response) => {
    const body = await buffer(request);
    const refusal = refuse(request, body);
    if (refusal) return response.writeHead(refusal.status, { 'content-type': refusal.type }).end(refusal.body);
    const { method, url: path, headers } = request;
    const passed = send({ hostname, port, method, path, headers, servername: '', ...tls }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    );
    passed.on('error', () => response.destroy()).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
