import { Command } from 'commander';
import { database, isId, log, readSettings, SYSTEM } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { openPortal, type Shutdown } from '@/lib/entry/host';
import { operations, run } from '@/lib/entry/portal';
import { loadStructure } from '@/lib/model/structure';
import { decodePath, findPath, homePageOf } from '@/lib/model/urls';
import { commandFailed } from './command-failed';

async function pageIdAt(address: string): Promise<string> {
  const db = database().client;
  const structure = await loadStructure(db);
  const url = new URL(address, readSettings().address);
  const website = structure.websiteForHost(url.host);
  const row = website && (await findPath(db, website.id, decodePath(url.pathname)));
  if (row?.type === 'page') return row.resourceId;
  const home = row?.type === 'channel' ? homePageOf(structure, await loadCatalog(), row.resourceId) : undefined;
  if (!home) throw commandFailed(`There is no composed page at ${address}.`, 404);
  return home.id;
}

export function convertCommand(shutdown: Shutdown): Command {
  return new Command('convert')
    .description('turn pages that hold only an HTML content into editors’ pages at the same URLs')
    .argument('<pages...>', 'the path, the URL or the id of each')
    .action(async (pages: string[]) => {
      log('warn');
      await openPortal(readSettings(), shutdown);
      for (const page of pages) {
        const id = isId(page) ? page : await pageIdAt(page);
        const { url } = await run(operations.convertPage, { id }, { actor: SYSTEM });
        console.log(`${url ?? page} is an editor’s page now.`);
      }
    });
}
