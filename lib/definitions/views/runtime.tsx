// Built as `dist/view-runtime.js`, with its own React: inside Next's bundles React is Next's, and cannot render to a string.
import { createRequire, isBuiltin } from 'node:module';
import { compileFunction } from 'node:vm';
import * as react from 'react';
import * as compilerRuntime from 'react/compiler-runtime';
import * as jsxRuntime from 'react/jsx-runtime';
import * as reactDom from 'react-dom';
import { renderToStaticMarkup } from 'react-dom/server';
import { withIslands } from './islands/boundaries';
import { HeadContext, leaveIsland } from './islands/island';
import { hooksForIslands, refusingHandlers } from './outside-islands';
import * as helpers from './react';
import { ViewContext, type ViewEnvironment } from './react/context';
import { blamingSuspect, notingSuspects } from './suspects';

export { registerIsland } from './islands/boundaries';

export interface ViewHtml {
  /** What React hoists, such as `<link>` and `<meta>`. */
  head: string;
  html: string;
}

const jsx = notingSuspects(withIslands(jsxRuntime.jsx));
const jsxs = notingSuspects(withIslands(jsxRuntime.jsxs));
const createElement = notingSuspects(withIslands(react.createElement));

/** What compiled views may `require`, beside Node's own modules. */
const OWN_MODULES: Record<string, unknown> = {
  react: { ...react, createElement },
  'react/compiler-runtime': compilerRuntime,
  'react/jsx-runtime': { ...jsxRuntime, jsx, jsxs },
  'strict:react': { ...react, ...hooksForIslands(react), createElement: refusingHandlers(createElement) },
  'strict:react/jsx-runtime': { ...jsxRuntime, jsx: refusingHandlers(jsx), jsxs: refusingHandlers(jsxs) },
  'react-dom': reactDom,
  'portico/react': helpers,
};

/** React writes what it hoists before all else, so before this element. */
const START = '<template data-lum-start=""></template>';

/** The page's React would take a style sheet with it for one that it has hoisted itself, and fail to hydrate the head. */
const PRECEDENCE = / data-precedence="[^"]*"/g;

function requireOwn(name: string): unknown {
  if (isBuiltin(name)) return createRequire(import.meta.url)(name);
  if (Object.hasOwn(OWN_MODULES, name)) return OWN_MODULES[name];
  throw new Error(`A view cannot import "${name}".`);
}

/** Runs CommonJS code, and returns its exports. Unlike an imported module, it is freed once a newer version has replaced it. */
export function evaluate(code: string, filename: string): unknown {
  const loaded = { exports: {} };
  const run = compileFunction(code, ['require', 'module', 'exports'], { filename });
  Reflect.apply(run, undefined, [requireOwn, loaded, loaded.exports]);
  return loaded.exports;
}

export function render(View: react.ComponentType, props: object, environment: ViewEnvironment): ViewHtml {
  // The render before may have been stopped inside one, which runs no `finally`.
  leaveIsland();
  const ofIslands = new Set<string>();
  const root = (
    <ViewContext value={environment}>
      <template data-lum-start="" />
      <HeadContext value={ofIslands}>{createElement(View, props)}</HeadContext>
    </ViewContext>
  );
  const output = blamingSuspect(() => renderToStaticMarkup(root));
  const start = output.indexOf(START);
  const hoisted = [output.slice(0, start), ...ofIslands].join('');
  return { head: hoisted.replace(PRECEDENCE, ''), html: output.slice(start + START.length) };
}
