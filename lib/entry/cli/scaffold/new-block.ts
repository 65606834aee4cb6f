import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { didYouMean } from '@/lib/base/platform';
import { parseXml } from '@/lib/base/xml';
import { builtInFiles } from '@/lib/definitions/catalog';
import { commandFailed } from '../command-failed';
import { findFolders, type FoundFolder, ownFiles, readXml } from './find-folders';
import { nameOf, readExample, TSCONFIG, tsconfigFor, writeNewFiles } from './scaffold-files';

const BLOCK_FILE = 'blockdefinition.xml';

/** It also names a file and a component. */
const NAME = /^[a-z][a-z\d]*(-[a-z\d]+)*$/i;
const MAX_NAME_LENGTH = 64;

/** The root's end tag, or its only tag. Only comments may follow. */
const ROOT_END = /(?:<\/(blockDefinition)\s*>|(<(blockDefinition)\b[^<>]*?)\s*\/>)(?=(?:\s|<!--(?:(?!--).)*-->)*$)/is;

function chooseFolder(folders: FoundFolder[], id?: string): FoundFolder {
  const ids = folders.map((folder) => folder.id);
  if (ids.length === 0) {
    throw commandFailed(
      `${ownFiles().base} has no theme or service for the block. Make one with "portico new theme org.example.campus".`,
    );
  }
  if (id === undefined && ids.length > 1) {
    throw commandFailed(`Say where the block belongs, with --in and one of these: ${ids.join(', ')}.`);
  }
  const folder = folders.find((each) => id === undefined || each.id === id);
  if (folder) return folder;
  const advice = didYouMean(id ?? '', ids) || ` It has ${ids.join(', ')}.`;
  throw commandFailed(`The data folder has no theme or service "${id}".${advice}`, 404);
}

/** The first to declare an id has it, so a second block with it would never be shown. */
async function checkNameIsFree(name: string, folders: FoundFolder[]): Promise<void> {
  for (const { id, tree, blockFile } of folders) {
    const root = blockFile ? await readXml(tree, blockFile) : undefined;
    const isTaken = root?.all('block').some(({ attributes }) => attributes.id === name);
    if (isTaken) throw commandFailed(`${id} already has a block "${name}". Choose another name.`, 409);
  }
}

/** Adds to the bytes, so that the file's comments, spacing and encoding stay. The entry is ASCII. */
function withEntry(bytes: Buffer, file: string, entry: string): Buffer {
  // This throws for a broken file, with the line.
  parseXml(bytes, file);
  const text = bytes.toString('latin1');
  if (!ROOT_END.test(text)) {
    throw commandFailed(`${file} must be a <blockDefinition> in UTF-8. Nothing has been changed.`);
  }
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  const lines = entry.replace(/\r?\n/g, lineEnd);
  const added = text.replace(ROOT_END, (endTag, _name, onlyTag?: string, name?: string) =>
    onlyTag ? `${onlyTag}>${lineEnd}${lines}</${name}>` : lines + endTag,
  );
  return Buffer.from(added, 'latin1');
}

/** Returns what to tell the developer. */
export async function newBlock(name: string, folderId?: string): Promise<string> {
  if (!NAME.test(name) || name.length > MAX_NAME_LENGTH) {
    throw commandFailed(
      `"${name}" must be up to ${MAX_NAME_LENGTH} letters, digits and hyphens, such as opening-hours.`,
    );
  }
  const own = await findFolders(ownFiles());
  const { tree, hasTailwind, blockFile = BLOCK_FILE } = chooseFolder(own, folderId);
  await checkNameIsFree(name, [...(await findFolders(builtInFiles())), ...own]);

  const component = name.replace(/(?:^|-)(.)/g, (_part, first: string) => first.toUpperCase());
  const names: Record<string, string> = { scaffold: name, Scaffold: nameOf(name), ScaffoldBlock: `${component}Block` };
  const example = await readExample('block', (text) => text.replace(/\bscaffold\w*/gi, (word) => names[word] ?? word));
  const whole = example.get(BLOCK_FILE) ?? '';
  const entry = /^ *<block .*<\/block>\r?\n/ms.exec(whole)?.[0] ?? '';
  const definitionFile = join(tree.base, blockFile);
  const existing = await tree.read(blockFile);
  const definition = existing ? withEntry(existing, definitionFile, entry) : whole;

  const view = `blocks/${name}.tsx`;
  const exampleView = hasTailwind ? 'blocks/tailwind.tsx' : 'blocks/plain.tsx';
  const files = new Map([[view, example.get(exampleView) ?? '']]);
  if (!(await tree.read(TSCONFIG))) files.set(TSCONFIG, await tsconfigFor(tree.base));
  await writeNewFiles(tree.base, files);
  await writeFile(definitionFile, definition);
  return [
    `Created ${join(tree.base, view)}`,
    `Its fields are in ${definitionFile}`,
    `A running portal loads it at once. Edit a page, add a block, and choose "${nameOf(name)}".`,
  ].join('\n');
}
