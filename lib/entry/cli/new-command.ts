import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Command } from 'commander';
import { FileTree, takeSnapshot } from '@/lib/base/files';
import { readSettings } from '@/lib/base/platform';
import { commandFailed } from './command-failed';

export function newCommand(): Command {
  const command = new Command('new').description('scaffold something to build on');
  command
    .command('service')
    .description('write a working service into the data folder')
    .argument('<id>', 'such as org.example.courses')
    .action(async (id: string) => {
      if (!/^[\w-]+(\.[\w-]+)*$/.test(id)) {
        throw commandFailed(`"${id}" must be words joined by dots, such as org.example.courses.`);
      }
      const { home, dataFolder } = readSettings();
      const folder = join(dataFolder, 'services', ...id.split('.'));
      const scaffold = new FileTree(join(home, 'examples', 'scaffold'));
      const files = await takeSnapshot(scaffold, await scaffold.list());
      const taken = [...files.keys()].find((path) => existsSync(join(folder, path)));
      if (taken) throw commandFailed(`${join(folder, taken)} already exists.`, 409);
      const name = id.replace(/^.*\./, '').replace(/^./, (first) => first.toUpperCase());
      for (const [path, bytes] of files) {
        await mkdir(dirname(join(folder, path)), { recursive: true });
        const text = String(bytes).replace('org.example.scaffold', id).replace('>Scaffold<', `>${name}<`);
        await writeFile(join(folder, path), text);
      }
      console.log(`Created ${folder}\nA running portal loads it at once. Add it to a website at /admin.`);
    });
  return command;
}
