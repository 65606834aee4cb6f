// A view that compiles may still fail as it renders. The version before it then stands in.
import type { LoadedView, LoadedViews } from './load-views';
import type { ViewEnvironment } from './react/context';
import type { ViewHtml } from './runtime';

/** Its assets stay, since the pages that it draws ask for them. */
export function setLastGood(views: LoadedViews, view: LoadedView, lastGood: Required<LoadedView>['lastGood']): void {
  view.lastGood = lastGood;
  views.assets = { ...lastGood.compiled.assets, ...views.assets };
}

/** Gives each view of a folder that was read again its last good version. */
export function keepLastGood(views: LoadedViews, previous: LoadedViews): void {
  for (const [path, view] of views.byPath) {
    const before = previous.byPath.get(path);
    if (!before) continue;
    const isProven = before.outcomes.has('rendered') && !before.outcomes.has('failed');
    const asItWas = { render: before.render, compiled: before.compiled };
    setLastGood(views, view, isProven ? asItWas : (before.lastGood ?? asItWas));
  }
}

/** With `failure`, the HTML is the last good version's. Where that fails too, the present one's error is thrown. */
export function renderOrLastGood(
  view: LoadedView,
  propsJson: string,
  environment: ViewEnvironment,
): ViewHtml & { failure?: unknown } {
  // Each gets a copy, so that no view can change what others read.
  try {
    return view.render(JSON.parse(propsJson) as object, environment);
  } catch (failure) {
    if (!view.lastGood) throw failure;
    try {
      return { ...view.lastGood.render(JSON.parse(propsJson) as object, environment), failure };
    } catch {
      throw failure;
    }
  }
}
