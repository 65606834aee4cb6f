import { request } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { expect, test } from 'vitest';
import { usePortal } from '../support/fixtures';
import { streamed } from '../support/images';
import { freePort, launch, temporaryFolder } from '../support/processes';
import { TOKEN } from '../support/running-portal';
import { measure } from './support/memory';

const MEBIBYTES = 500;
const portal = usePortal();

const BARE = `const { createReadStream, createWriteStream } = require('node:fs');
require('node:http').createServer((request, response) => request.method === 'GET'
  ? createReadStream(process.env.FILE).pipe(response)
  : request.pipe(createWriteStream(process.env.FILE)).on('close', () => response.end('{"url":"/"}'))
).listen(process.env.PORT, '127.0.0.1', () => console.log('listening'));`;

async function transfer(url, body, take) {
  const sending = request(url, { method: body ? 'POST' : 'GET', headers: { authorization: `Bearer ${TOKEN}` } });
  const answered = new Promise((resolve) => sending.on('response', resolve));
  await pipeline(body ?? [], sending);
  return take(await answered);
}

async function upAndDown(child, url, mebibytes) {
  const up = await measure(child, () =>
    transfer(url, streamed(mebibytes), async (answer) => JSON.parse(await answer.toArray())),
  );
  const down = await measure(child, () =>
    transfer(new URL(up.result.url, url), undefined, (answer) => answer.reduce((sum, { length }) => sum + length, 0)),
  );
  expect(down.result).toBe(mebibytes * 2 ** 20);
  return { up, down };
}

test(`the memory that ${MEBIBYTES} MB take on their way up and down, against a bare node:http server`, async () => {
  const port = await freePort();
  const bare = launch([], { PORT: String(port), FILE: `${temporaryFolder()}/file` }, [
    process.execPath,
    '--input-type=commonjs',
    '-e',
    BARE,
  ]);
  await bare.until(/listening/);
  const media = await portal.named('service-instances', 'Media');
  const servers = {
    bare: [bare.child, `http://127.0.0.1:${port}/`],
    portico: [portal.process.child, `${portal.origin}/api/v1/service-instances/${media.id}/files?name=large.bin`],
  };
  const figures = {};
  try {
    for (const [name, server] of Object.entries(servers)) {
      // Loads the routes' code, which is no cost of the file.
      await upAndDown(...server, 1);
      figures[name] = await upAndDown(...server, MEBIBYTES);
    }
  } finally {
    bare.child.kill();
  }
  for (const way of ['up', 'down']) {
    const own = figures.portico[way];
    const peer = figures.bare[way];
    console.log(
      `${way}: +${own.rise.toFixed(0)} MB, bare +${peer.rise.toFixed(0)} MB; ${(own.seconds / peer.seconds).toFixed(1)}× its time`,
    );
  }
  expect(figures.portico.up.rise).toBeLessThan(100);
});
