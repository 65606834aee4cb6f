import { dirname, extname, join, relative, sep } from 'node:path';
import type { SourceEntry } from '@tailwindcss/oxide';
import type { Config } from 'tailwindcss';
import { decodeSource, FileTree, takeSnapshot } from '@/lib/base/files';
import { errorMessage, type PorticoError } from '@/lib/base/platform';
import { loadExtension } from '@/lib/definitions/extensions';
import { resolveModule, resolveStyleSheet } from './resolve-css';
import { readSource } from './sources';
import { viewError } from './view-error';

/** The browsers that Tailwind's own output needs. */
const BROWSERS = ['chrome111', 'firefox128', 'safari16.4'];

/** The files that may name classes. */
const MARKUP = /\.(m?[jt]sx?|html?|xslt?)$/i;

const COMMENT = /\/\*.*?\*\//gs;

/** The text of each style sheet that has been read, by its path from the folder. */
type Sheets = Map<string, string>;

/**
 * A theme's style sheet, with the Tailwind classes that the theme's files name. An error's message begins with `file:line: `.
 * @param folder its real path on the disk
 * @param entry the style sheet's path in it
 */
export async function compileCss(folder: string, entry: string): Promise<string> {
  const [{ compile }, { transform }] = await Promise.all([import('tailwindcss'), import('esbuild')]);
  const sheets: Sheets = new Map();
  const fromFolder = (file: string): string => relative(folder, file).replaceAll(sep, '/');

  async function readSheet(file: string): Promise<{ path: string; base: string; content: string }> {
    const path = fromFolder(file);
    const content = await readSource(file);
    sheets.set(path, content);
    return { path, base: dirname(file), content };
  }

  try {
    const sheet = await readSheet(join(folder, entry));
    const compiler = await compile(sheet.content, {
      from: sheet.path,
      base: sheet.base,
      loadStylesheet: async (name, from) => readSheet((await resolveStyleSheet(name, from)) ?? missing(name)),
      async loadModule(name, from) {
        const file = (await resolveModule(name, from)) ?? missing(name);
        return { path: file, base: dirname(file), module: (await loadExtension(folder, fromFolder(file))) as Config };
      },
    });
    const css = compiler.build(await findClasses(folder, compiler.sources));
    const { code } = await transform(css, { loader: 'css', minify: true, target: BROWSERS, logLevel: 'silent' });
    return code;
  } catch (error) {
    throw locate(errorMessage(error), sheets, entry);
  }
}

function missing(name: string): never {
  throw new Error(`There is no file or package \`${name}\`.`);
}

/** Tailwind's own search skips what git ignores, which a data folder often is. So it gets only those of `@source`. */
async function findClasses(folder: string, sources: SourceEntry[]): Promise<string[]> {
  const { Scanner } = await import('@tailwindcss/oxide');
  const tree = new FileTree(folder);
  const paths = await tree.list();
  const files = await takeSnapshot(
    tree,
    paths.filter((path) => MARKUP.test(path)),
  );
  const texts = [...files].map(([path, bytes]) => ({
    content: decodeSource(bytes),
    extension: extname(path).slice(1),
  }));
  return [...new Scanner({}).scanFiles(texts), ...new Scanner({ sources }).scan()];
}

/** Tailwind gives the place of a syntax error. Of any other it quotes the text, which is then looked for. */
function locate(reason: string, sheets: Sheets, entry: string): PorticoError {
  const [, place, rest] = /^([^:\n]+:\d+)(?::\d+)?: (.*)$/s.exec(reason) ?? [];
  if (place && rest) return viewError(place, rest);
  const quoted = [...reason.matchAll(/`([^`]+)`|'([^']+)'|variant: (\S+)/g)].map((match) => match.slice(1).join(''));
  const ownSheets = [...sheets].filter(([path]) => !path.startsWith('../'));
  for (const text of quoted) {
    for (const [path, css] of ownSheets) {
      const line = lineOf(text, css);
      if (line) return viewError(`${path}:${line}`, reason);
    }
  }
  return viewError(`${entry}:1`, reason);
}

/** The first line that has the text outside a comment, and not as a part of a longer name. 0 if there is none. */
function lineOf(text: string, css: string): number {
  const escaped = text.replace(/[^\w\s]/g, '\\$&');
  const whole = new RegExp(`(?<![\\w-])${escaped}(?![\\w-])`);
  const withoutComments = css.replace(COMMENT, (comment) => comment.replace(/[^\n]/g, ''));
  return withoutComments.split('\n').findIndex((line) => whole.test(line)) + 1;
}
