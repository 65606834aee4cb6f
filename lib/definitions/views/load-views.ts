import { createHash } from 'node:crypto';
import type { ComponentType } from 'react';
import { englishOnly } from '@/lib/base/language';
import { errorMessage, withinTimeLimit } from '@/lib/base/platform';
import { viewAssetUrl } from '@/lib/base/routing';
import type { CompiledViews } from './compile-views';
import { loadRuntime, type ViewRuntime } from './load-runtime';
import type { ViewEnvironment } from './react/context';
import type { ViewHtml } from './runtime';
import { SCRIPT_NAME, sourcePlace } from './source-place';
import { viewError } from './view-error';

export interface LoadedView {
  /** The request parameters that it reads. */
  parameters: string[];
  /** An error's message begins with `file:line: `. */
  render: (props: object, environment: ViewEnvironment) => ViewHtml;
  /** The version of its folder that it is from. */
  compiled: CompiledViews;
  /** How its renders have ended so far. */
  outcomes: Set<'rendered' | 'failed'>;
  lastGood?: Pick<LoadedView, 'render' | 'compiled'>;
}

export interface LoadedViews {
  /** Changes with anything that they import. */
  version: string;
  /** By the path in their folder. */
  byPath: Map<string, LoadedView>;
  compiled: CompiledViews;
  /** With those of the last good versions. */
  assets: CompiledViews['assets'];
}

interface ViewModule {
  default?: ComponentType;
  parameters?: unknown;
}

/** A view holds up the whole server while it runs, so an endless loop in one must be stopped. */
const MAX_SECONDS = 5;
const TOO_SLOW = `It ran for more than ${MAX_SECONDS} seconds, and was stopped.`;
/** Such a view then fails at once, or each request for its pages would stall the server again. */
const COOLDOWN_MS = 60_000;

const SUSPENDED = 'A component suspended';

function reasonOf(error: unknown): string {
  const reason = errorMessage(error);
  return reason.startsWith(SUSPENDED) ? 'A view renders at once, so no component in it may be async or lazy.' : reason;
}

function isListOfNames(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((name) => typeof name === 'string');
}

/** Runs the modules of compiled views. An error's message begins with `file:line: `. */
export async function loadViews(compiled: CompiledViews): Promise<LoadedViews> {
  return loadViewsIn(await loadRuntime(), compiled);
}

export function loadViewsIn(runtime: ViewRuntime, compiled: CompiledViews): LoadedViews {
  const { server, sourceMap, islands, assets, importedCss } = compiled;
  const link = importedCss ? `<link rel="stylesheet" href="${viewAssetUrl(importedCss)}"/>` : '';

  function locating<T>(path: string, step: () => T): T {
    try {
      return withinTimeLimit(MAX_SECONDS * 1000, englishOnly('invalid_style', TOO_SLOW), step);
    } catch (error) {
      throw viewError(sourcePlace(error, sourceMap) ?? `${path}:1`, reasonOf(error));
    }
  }

  function loadView(path: string, load: () => ViewModule): LoadedView {
    const { default: View, parameters = [] } = locating(path, load);
    if (!View) throw viewError(`${path}:1`, 'A view needs a component as its default export.');
    if (!isListOfNames(parameters)) throw viewError(`${path}:1`, 'Its export "parameters" must be a list of names.');
    const outcomes: LoadedView['outcomes'] = new Set();
    let stopped: { error: unknown; until: number } | undefined;
    const render: LoadedView['render'] = (props, environment) => {
      if (stopped && Date.now() < stopped.until) throw stopped.error;
      try {
        const output = locating(path, () => runtime.render(View, props, environment));
        outcomes.add('rendered');
        return { ...output, head: output.head + link };
      } catch (error) {
        outcomes.add('failed');
        if (errorMessage(error).endsWith(TOO_SLOW)) stopped = { error, until: Date.now() + COOLDOWN_MS };
        throw error;
      }
    };
    return { parameters, render, compiled, outcomes };
  }

  const loaders = runtime.evaluate(server, SCRIPT_NAME) as Record<'default' | 'islands', Record<string, () => object>>;
  // They come first, since a view may make an element of one as it loads.
  for (const [path, island] of Object.entries(islands)) {
    locating(path, () => runtime.registerIsland(path, loaders.islands[path]?.() ?? {}, island));
  }
  const views = Object.entries(loaders.default).map(([path, load]) => [path, loadView(path, load)] as const);
  const version = createHash('sha256').update(JSON.stringify(compiled)).digest('hex');
  return { version, byPath: new Map(views), compiled, assets };
}
