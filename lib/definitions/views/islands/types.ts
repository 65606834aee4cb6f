import type { Context } from 'react';
import type { ViewEnvironment } from '../react/context';

/** A file that begins with `'use client'`, compiled for the browser. */
export interface CompiledIsland {
  /** These two are names of assets. */
  script: string;
  chunks: string[];
  /** What stands in quotes in its sources, and so may be the key of a string. */
  literals: string[];
}

/** What its script exports. */
export interface IslandScript {
  exported: Record<string, unknown>;
  ViewContext: Context<ViewEnvironment>;
}

/** What the server tells the browser about one island. */
export interface IslandData {
  url: string;
  exportName: string;
  props: object;
  locale: string;
  timeZone: string;
  strings: Record<string, string>;
  /** Of the ids from `useId`, if its HTML has any. */
  idPrefix?: string;
}
