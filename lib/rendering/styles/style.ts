import { createHash } from 'node:crypto';
import type { Scope } from '@/lib/base/expressions';
import { decodeSource, type Snapshot } from '@/lib/base/files';
import { portal, recordViewerRead, shareResult } from '@/lib/base/platform';
import { withoutDeclaration } from '@/lib/base/xml';
import { isView } from '@/lib/definitions/views';
import { newMark, OwnExpressions } from './own-expressions';
import { prepareScript } from './prepare-script';
import type { Program } from './sandbox/protocol';
import { runInSandbox } from './sandbox/sandbox';
import { isStyleLimitError, styleError } from './style-error';
import { withinStyleTime } from './within-style-time';
import { prepareXsl } from './xsl/prepare-xsl';

interface Prepared {
  id: string;
  program: Program;
  expressions: OwnExpressions;
  words: Set<string>;
  /** The same render data gives the same output. */
  isPure: boolean;
  /** After it hit a limit, a style fails at once for a while, so that not every page that uses it waits for it. */
  stopped?: { error: unknown; until: number };
}

const COOLDOWN_MS = 5000;

/** A word that may name an element: not a variable, and not an attribute that is read or written. */
const WORD = /(?<![@$\w])\w+\b(?!=\\?")/g;

/** In a script, and in XPath. It spares the heading "Date", and a date that is made from the render data. */
const CLOCK_OR_CHANCE =
  /\bDate\s*(\(\s*\)|\.\s*now)|\bnew\s+Date\b(?!\s*\()|\bMath\s*\.\s*random|current-(date|time)|random-number-generator/;

declare module '@/lib/base/platform/portal' {
  interface Portal {
    preparedStyles: WeakMap<Snapshot, Map<string, Promise<Prepared>>>;
  }
}

const hashOf = (text: string): string => createHash('sha256').update(text).digest('hex');

function prepare(files: Snapshot, path: string): Promise<Prepared> {
  const prepared = portal().preparedStyles;
  const byPath = prepared.get(files) ?? new Map<string, Promise<Prepared>>();
  const style = byPath.get(path) ?? readStyle(files, path);
  byPath.set(path, style);
  prepared.set(files, byPath);
  return style;
}

async function readStyle(files: Snapshot, path: string): Promise<Prepared> {
  const bytes = files.get(path);
  if (!bytes || !/\.(xslt?|js)$/i.test(path)) throw styleError(`${path}:1: A style is an .xsl or a .js file.`, 422);
  const expressions = new OwnExpressions();
  const program = /\.js$/i.test(path)
    ? withinStyleTime(path, () => prepareScript(files, path, decodeSource(bytes), expressions))
    : await prepareXsl(files, path, expressions);
  const code = program.kind === 'script' ? program.code : Object.values(program.files).join();
  const words = new Set(code.match(WORD));
  return { id: hashOf(JSON.stringify(program)), program, expressions, words, isPure: !CLOCK_OR_CHANCE.test(code) };
}

/** Those in a style and in all that it imports, to tell which optional parts of the render data it could read. */
export async function wordsOfStyle(files: Snapshot, path: string): Promise<Set<string>> {
  return (await prepare(files, path)).words;
}

/**
 * Throws as `runStyle` does, with the status 422 for what is valid in LumisXP and cannot run here.
 * A React view passes, since it was compiled with its folder.
 */
export async function compileStyle(files: Snapshot, path: string): Promise<void> {
  if (isView(path)) return;
  const { id, program } = await prepare(files, path);
  await runInSandbox(id, program);
}

async function transform(style: Prepared, xml: string): Promise<{ output: string; mark: string }> {
  if (style.stopped && Date.now() < style.stopped.until) throw style.stopped.error;
  const mark = newMark();
  try {
    return { output: await runInSandbox(style.id, style.program, { xml: withoutDeclaration(xml), mark }), mark };
  } catch (error) {
    if (isStyleLimitError(error)) style.stopped = { error, until: Date.now() + COOLDOWN_MS };
    throw error;
  }
}

/** What a style makes of render data. An error's message begins with `file:line: `. */
export async function runStyle(files: Snapshot, path: string, xml: string, scope: Scope): Promise<string> {
  const style = await prepare(files, path);
  if (!style.isPure) recordViewerRead();
  // A menu or a footer has the same render data on many pages. Its expressions are still evaluated for each.
  const { output, mark } = await (style.isPure
    ? shareResult(undefined, ['style', style.id, hashOf(xml)], () => transform(style, xml))
    : transform(style, xml));
  return withinStyleTime(path, () => style.expressions.evaluate(output, mark, scope));
}
