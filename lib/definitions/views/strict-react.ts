import type { Plugin } from 'esbuild';
import { directiveOf, isInPackage, readSource } from './sources';

/**
 * Gives a folder's own server files the runtime's React that refuses state and handlers outside an island. Packages keep
 * the plain one, since many of their components have both, and still draw well without a browser.
 */
export const strictReact: Plugin = {
  name: 'strict-react',
  setup(build) {
    build.onResolve({ filter: /^react(\/jsx-runtime)?$/, namespace: 'file' }, async ({ path, importer }) => {
      if (isInPackage(importer) || directiveOf(await readSource(importer)) === 'use client') return undefined;
      return { path: `strict:${path}`, external: true };
    });
  },
};
