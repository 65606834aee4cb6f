import { createServer, type RequestListener, type Server } from 'node:http';
import type { Duplex } from 'node:stream';
import { englishOnly } from '@/lib/base/language';
import { errorCode, errorMessage, PorticoError } from '@/lib/base/platform';

const DRAIN_MS = 8000;
/** Node's own five minutes for a request would cut a large upload. A connection that falls silent still gets only those. */
const REQUEST_MS = 2 * 3600_000;
const SILENCE_MS = 5 * 60_000;

export const answerStarting: RequestListener = (_request, response) => {
  response.writeHead(503, {
    'content-type': 'text/plain; charset=utf-8',
    'retry-after': '2',
    refresh: '2',
    'cache-control': 'no-store',
  });
  response.end('Portico is starting.\n');
};

interface Address {
  host: string;
  port: number;
  /** A worker does not share the port with its siblings. */
  exclusive?: boolean;
}

export function listen({ host, port, exclusive }: Address, listener: RequestListener): Promise<Server> {
  const reasons: Record<string, string> = {
    EADDRINUSE: `Port ${port} is already in use on ${host}. Stop what uses it, or set PORT to another.`,
    EACCES: `This account may not listen on port ${port}. Set PORT to one above 1023.`,
    EADDRNOTAVAIL: `HOST is "${host}", which is not an address of this machine.`,
  };
  return new Promise((resolve, reject) => {
    const server = createServer({ requestTimeout: REQUEST_MS }, listener);
    server.once('error', (error) => {
      const reason = reasons[errorCode(error) ?? ''] ?? `HOST "${host}" cannot be listened on: ${errorMessage(error)}`;
      reject(new PorticoError(500, englishOnly('server_failed', reason)));
    });
    server.setTimeout(SILENCE_MS);
    server.on('clientError', answerUnparsed);
    server.listen({ port, host, exclusive }, () => resolve(server));
  });
}

/** Node refuses a URL with unescaped UTF-8, which some scripts and crawlers send. They are sent to its escaped form. */
function answerUnparsed(error: Error & { rawPacket?: Buffer }, socket: Duplex): void {
  const code = errorCode(error) ?? '';
  const rawUrl = /^(?:GET|HEAD) (\/(?![/\\])[!-~\x80-\xff]*) HTTP/.exec(error.rawPacket?.toString('latin1') ?? '')?.[1];
  const escaped = rawUrl?.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
  const statuses: Record<string, string> = {
    HPE_HEADER_OVERFLOW: '431 Request Header Fields Too Large',
    ERR_HTTP_REQUEST_TIMEOUT: '408 Request Timeout',
  };
  const head =
    escaped === rawUrl ? (statuses[code] ?? '400 Bad Request') : `308 Permanent Redirect\r\nLocation: ${escaped}`;
  if (socket.writable) socket.write(`HTTP/1.1 ${head}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`);
  socket.destroy();
}

/** Lets requests in progress finish, briefly. */
export function closeServer(server: Server): Promise<void> {
  const idle = setInterval(() => server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
  return new Promise((resolve) =>
    server.close(() => {
      clearInterval(idle);
      clearTimeout(deadline);
      resolve();
    }),
  );
}
