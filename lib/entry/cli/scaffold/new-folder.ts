import { builtInFiles } from '@/lib/definitions/catalog';
import { commandFailed } from '../command-failed';
import { findFolders, ownFiles } from './find-folders';
import { type Files, nameOf, readExample, TSCONFIG, tsconfigFor, writeNewFiles } from './scaffold-files';

function folderOf(id: string, sample: string): string {
  if (!/^[\w-]+(\.[\w-]+)*$/.test(id)) throw commandFailed(`"${id}" must be words joined by dots, such as ${sample}.`);
  return ownFiles().folder(id.replaceAll('.', '/')).base;
}

/** Its definition comes last, so that a running portal never reads half a folder. */
async function exampleAs(id: string, example: string): Promise<Files> {
  const files = await readExample(example, (text) =>
    text.replace('org.example.scaffold', id).replace(/(?<=[>"])Scaffold(?=[<"])/, nameOf(id)),
  );
  const rank = ([path]: [string, string]): number => Number(/^(service|theme)definition\.xml$/.test(path));
  return new Map([...files].sort((a, b) => rank(a) - rank(b)));
}

/** Returns what to tell the developer. */
export async function newService(id: string): Promise<string> {
  const folder = folderOf(id, 'org.example.courses');
  await writeNewFiles(folder, await exampleAs(id, 'scaffold'));
  return `Created ${folder}\nA running portal loads it at once. Add it to a website at /admin.`;
}

/** Returns what to tell the developer. */
export async function newTheme(id: string): Promise<string> {
  const folder = folderOf(id, 'org.example.campus');
  const others = [...(await findFolders(builtInFiles())), ...(await findFolders(ownFiles()))];
  const rival = others.find((other) => other.id === id || other.tree.base === folder);
  if (rival) throw commandFailed(`There is already a ${rival.kind} ${rival.id}, in ${rival.tree.base}.`, 409);
  const files = await exampleAs(id, 'theme');
  files.set(TSCONFIG, await tsconfigFor(folder));
  await writeNewFiles(folder, files);
  return [
    `Created ${folder}`,
    'A running portal loads it at once, and again whenever you save one of its files.',
    `To switch it on, open /admin/site, select the website, and further down set its Theme to "${nameOf(id)}".`,
    'Then start with layouts/page.tsx and theme.css.',
  ].join('\n');
}
