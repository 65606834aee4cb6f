// The marks by which React's conventions keep a file out of browsers.
import type { Plugin } from 'esbuild';
import { directiveOf, isInPackage, readSource } from './sources';

const MARKER = /^server-only$/;

/** For the server's bundle. The package of that name need not be installed, and would throw outside Next. */
export const allowServerOnly: Plugin = {
  name: 'allow-server-only',
  setup(build) {
    build.onResolve({ filter: MARKER }, ({ path }) => ({ path, namespace: 'marker' }));
    build.onLoad({ filter: MARKER, namespace: 'marker' }, () => ({ contents: '' }));
  },
};

/** For the scripts of islands. */
export const refuseServerOnly: Plugin = {
  name: 'refuse-server-only',
  setup(build) {
    build.onResolve({ filter: /^node:/ }, ({ path }) => ({
      errors: [{ text: `An island imports this file, and a browser has no "${path}".` }],
    }));
    build.onResolve({ filter: MARKER }, () => ({
      errors: [{ text: 'An island imports this file, which is only for the server.' }],
    }));
    build.onLoad({ filter: /\.[cm]?[jt]sx?$/, namespace: 'file' }, async ({ path }) => {
      if (isInPackage(path) || directiveOf(await readSource(path)) !== 'use server') return undefined;
      const text = "Portico has no server functions, so an island cannot import a file with 'use server'.";
      return { errors: [{ text }] };
    });
  },
};
