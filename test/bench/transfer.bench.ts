import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { copyOfSeededDatabase } from '../support/fixtures';
import { launch, temporaryFolder } from '../support/processes';
import { RunningPortal } from '../support/running-portal';
import { articles, importArticles } from './support/corpus';

async function measure(args, env) {
  const started = performance.now();
  const command = launch(args, env);
  let peak = 0;
  while (command.child.exitCode === null) {
    const status = await Promise.resolve()
      .then(() => readFileSync(`/proc/${command.child.pid}/status`, 'utf8'))
      .catch(() => '');
    peak = Math.max(peak, Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? 0));
    await sleep(100);
  }
  expect(await command.exited, command.output).toBe(0);
  return { seconds: (performance.now() - started) / 1000, mib: peak / 1024, output: command.output };
}

test('exporting and importing 100,000 items, against 10,000', { timeout: 3600_000 }, async () => {
  const source = new RunningPortal({ DATABASE_URL: await copyOfSeededDatabase() });
  const runs = [];
  for (const [from, until] of [
    [0, 10_000],
    [10_000, 100_000],
  ]) {
    await importArticles(source, articles(from, until));
    const file = `${temporaryFolder()}/news.lec`;
    const exported = await measure(['export', 'News', '--out', file, '--content'], source.env);
    const imported = await measure(['import', file], {
      PORTICO_DATA: temporaryFolder(),
      DATABASE_URL: await copyOfSeededDatabase(),
    });
    expect(imported.output).toContain(`add: ${until} item`);
    runs.push({ exported, imported });
  }
  for (const way of ['exported', 'imported']) {
    const [small, large] = runs.map((run) => run[way]);
    console.log(
      `${way}: ${small.seconds.toFixed(1)} s, then ${large.seconds.toFixed(1)} s: ${(large.seconds / small.seconds).toFixed(1)}×, in ${large.mib.toFixed(0)} MiB`,
    );
  }
});
