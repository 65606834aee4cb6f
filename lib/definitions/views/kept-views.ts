// Beside the last good copy of a folder lies what its views compiled to, with the versions that stand in for them. The copy
// could not compile them again if they import what lies outside the folder.
import { readFile } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { saveWhole } from '@/lib/base/files';
import { errorMessage, groupBy, log } from '@/lib/base/platform';
import type { CompiledViews } from './compile-views';
import { setLastGood } from './last-good';
import { loadRuntime } from './load-runtime';
import { type LoadedView, type LoadedViews, loadViewsIn } from './load-views';

interface KeptViews {
  compiled: CompiledViews;
  /** Each with the paths of the views whose last good version it is. */
  earlier: { compiled: CompiledViews; paths: string[] }[];
}

const fileBeside = (copy: string): string => `${copy.replace(/[\\/]$/, '')}.views.json`;

/** Undefined for a folder that is no such copy. */
export async function readKeptViews(copy: string): Promise<KeptViews | undefined> {
  try {
    return JSON.parse(await readFile(/* turbopackIgnore: true */ fileBeside(copy), 'utf8')) as KeptViews;
  } catch {
    return undefined;
  }
}

export async function saveKeptViews(copy: string, { compiled, byPath }: LoadedViews): Promise<void> {
  const standIns = [...byPath].flatMap(([path, { lastGood }]) => (lastGood ? { ...lastGood, path } : []));
  const earlier = [...groupBy(standIns, (each) => each.compiled)].map(([version, views]) => ({
    compiled: version,
    paths: views.map(({ path }) => path),
  }));
  const json = JSON.stringify({ compiled, earlier } satisfies KeptViews);
  try {
    await saveWhole(fileBeside(copy), Readable.from([Buffer.from(json)]));
  } catch (error) {
    log().warn({ copy, reason: errorMessage(error) }, 'No copy of good views could be kept');
  }
}

/** After a restart: gives views the last good versions that they had. Such a version is run only once it is needed. */
export async function restoreLastGood(copy: string, views: LoadedViews): Promise<void> {
  const kept = await readKeptViews(copy);
  if (!kept) return;
  const runtime = await loadRuntime();
  // The folder may have changed while no server ran.
  const hasChanged = kept.compiled.server !== views.compiled.server;
  const atShutdown = { compiled: kept.compiled, paths: hasChanged ? [...views.byPath.keys()] : [] };
  for (const { compiled, paths } of [atShutdown, ...kept.earlier]) {
    let loaded: LoadedViews | undefined;
    for (const [path, view] of views.byPath) {
      if (!paths.includes(path)) continue;
      const render: LoadedView['render'] = (props, environment) => {
        loaded ??= loadViewsIn(runtime, compiled);
        const earlier = loaded.byPath.get(path);
        if (!earlier) throw new Error(`${path} has no earlier version.`);
        return earlier.render(props, environment);
      };
      setLastGood(views, view, { render, compiled });
    }
  }
}
