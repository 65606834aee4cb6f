import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { Admission } from './admission';

/** A server with one page, whose renders end when the test says so. */
async function startSite({ isKept }) {
  const admission = new Admission({ concurrentRenders: 100, queueLength: 0 });
  const site = { arrived: [], renders: [], page: undefined };
  const server = createServer((request, response) => {
    site.arrived.push(request);
    async function render() {
      await new Promise((resolve) => site.renders.push(resolve));
      if (isKept && !response.destroyed) site.page = 'kept';
      response.end('rendered');
    }
    const answerFromMemory = () => !!site.page && !!response.end(site.page);
    const isCached = () => false;
    void admission.serve({ request, response, isSignedIn: false, key: 'page', answerFromMemory, isCached, render });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  site.ask = async (signal) => (await fetch(`http://127.0.0.1:${server.address().port}/page`, { signal })).text();
  site.finishRender = async (index, countBegun) => {
    await expect.poll(() => site.renders.length).toBe(countBegun);
    site.renders[index]();
  };
  return site;
}

test('when the visitor whose render others await leaves, one of them takes over', async () => {
  const site = await startSite({ isKept: true });
  const leaving = new AbortController();
  site.ask(leaving.signal).catch(() => undefined);
  await expect.poll(() => site.arrived.length).toBe(1);
  const others = Promise.all([site.ask(), site.ask(), site.ask()]);
  await expect.poll(() => site.arrived.length).toBe(4);
  leaving.abort();
  await once(site.arrived[0].socket, 'close');
  await site.finishRender(0, 1);
  await site.finishRender(1, 2);
  expect((await others).sort()).toEqual(['kept', 'kept', 'rendered']);
});

test('requests for a page that is never kept do not wait for each other one by one', async () => {
  const site = await startSite({ isKept: false });
  const answers = Promise.all(Array.from({ length: 6 }, () => site.ask()));
  await expect.poll(() => site.arrived.length).toBe(6);
  await site.finishRender(0, 1);
  await expect.poll(() => site.renders.length).toBeGreaterThan(1);
  await site.finishRender(1, site.renders.length);
  await expect.poll(() => site.renders.length).toBe(6);
  for (const finish of site.renders) finish();
  expect(await answers).toEqual(Array(6).fill('rendered'));
});
