import { SourceMap, type SourceMapPayload } from 'node:module';
import { unescape } from 'node:querystring';

/** What stack traces call the code of compiled views. */
export const SCRIPT_NAME = 'portico-views';

const FRAME = new RegExp(`^\\s+at .*\\b${SCRIPT_NAME}:(\\d+):(\\d+)`, 'gm');

/** The `file:line` in a folder's own sources at which an error was thrown, or from which a package was called. */
export function sourcePlace(error: unknown, sourceMap: string): string | undefined {
  const stack = (error instanceof Error && error.stack) || '';
  const map = new SourceMap(JSON.parse(sourceMap) as SourceMapPayload);
  for (const [, line, column] of stack.matchAll(FRAME)) {
    const entry = map.findEntry(Number(line) - 1, Number(column) - 1);
    const isOwn = 'originalSource' in entry && !/node_modules\/|^<|:/.test(entry.originalSource);
    // A source map names its files as URLs.
    if (isOwn) return `${unescape(entry.originalSource)}:${entry.originalLine + 1}`;
  }
  return undefined;
}
