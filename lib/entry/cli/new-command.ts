import { Command } from 'commander';
import { newBlock } from './scaffold/new-block';
import { newService, newTheme } from './scaffold/new-folder';

export function newCommand(): Command {
  const command = new Command('new').description('scaffold something to build on');
  command
    .command('service')
    .description('write a working service into the data folder')
    .argument('<id>', 'such as org.example.courses')
    .action(async (id: string) => console.log(await newService(id)));
  command
    .command('theme')
    .description('write a working theme in React and Tailwind into the data folder')
    .argument('<id>', 'such as org.example.campus')
    .action(async (id: string) => console.log(await newTheme(id)));
  command
    .command('block')
    .description('add a type of block, with a React view, to a theme or a service in the data folder')
    .argument('<name>', 'such as opening-hours')
    .option('--in <id>', 'the theme or service, if there is more than one')
    .action(async (name: string, options: { in?: string }) => console.log(await newBlock(name, options.in)));
  return command;
}
