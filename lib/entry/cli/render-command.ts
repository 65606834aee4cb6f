import { basename, dirname, resolve } from 'node:path';
import { Command } from 'commander';
import { type Insertion, pageScope } from '@/lib/base/expressions';
import { FileTree, type Snapshot, takeSnapshot } from '@/lib/base/files';
import { decodeXml, parseXml } from '@/lib/base/xml';
import { isView } from '@/lib/definitions/views';
import { runStyle } from '@/lib/rendering/styles';
import { commandFailed } from './command-failed';
import { readGivenFile } from './read-given-file';

const MAX_NEIGHBOURS = 2000;

export function renderCommand(): Command {
  return new Command('render')
    .description('print what an XSL or script style makes of an XML file; needs no database')
    .argument('<style>')
    .argument('<data>')
    .action(async (style: string, data: string) => {
      const output = await renderFile(style, data);
      process.stdout.write(output);
    });
}

export async function renderFile(style: string, data: string): Promise<string> {
  if (isView(style)) {
    throw commandFailed(
      `${style} is a React view, which takes props and no XML. "portico check" on its folder compiles it, and a running portal shows it.`,
    );
  }
  const styleBytes = await readGivenFile(style);
  const dataBytes = await readGivenFile(data);
  parseXml(dataBytes, data);
  const files = await neighboursOf(resolve(style), styleBytes);
  const insertions: Insertion[] = [];
  const scope = pageScope({
    parameters: new URLSearchParams(),
    title: '',
    localize: (key) => key,
    url: (path) => path,
    insertions,
  });
  const output = await runStyle(files, basename(style), decodeXml(dataBytes, data), scope);
  const htmlByKey = new Map(insertions.map(({ key, html }) => [key, html]));
  return [...htmlByKey.values(), output].join('');
}

/** The style and, if it reads others, the XML in its folder tree. */
async function neighboursOf(style: string, bytes: Buffer): Promise<Snapshot> {
  const folder = new FileTree(dirname(style));
  // Without its NUL bytes, a UTF-16 file can be searched as Latin-1.
  const text = bytes.toString('latin1').replaceAll('\0', '');
  const readsOthers = /import|include|document/.test(text) && !/\.js$/i.test(style);
  const paths = readsOthers ? (await folder.list()).filter((path) => /\.(xml|xslt?)$/i.test(path)) : [];
  if (paths.length > MAX_NEIGHBOURS) {
    throw commandFailed(`${folder.base} holds over ${MAX_NEIGHBOURS} XML files. Give the style a folder of its own.`);
  }
  const files = await takeSnapshot(folder, paths);
  files.set(basename(style), bytes);
  return files;
}
