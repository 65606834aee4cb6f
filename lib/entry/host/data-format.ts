// The data folder says which release last used it, so that an older one can refuse it without starting its database.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { englishOnly } from '@/lib/base/language';
import { PorticoError, type Settings } from '@/lib/base/platform';
import { areOfNewerRelease, knownMigrations } from './migrate';

/** Of the folder's layout, and of the embedded PostgreSQL's files. */
const VERSION = 1;
const FILE = 'format.json';

const formatSchema = z.object({ version: z.int(), migrations: z.array(z.string()) });

const readText = (path: string): string | undefined => (existsSync(path) ? readFileSync(path, 'utf8') : undefined);

export async function refuseNewerDataFolder({ dataFolder, home }: Settings): Promise<void> {
  const path = join(dataFolder, FILE);
  let format: z.infer<typeof formatSchema>;
  try {
    const text = readText(path);
    if (text === undefined) return;
    format = formatSchema.parse(JSON.parse(text));
  } catch {
    throw new PorticoError(
      409,
      englishOnly('server_failed', `${path} cannot be read. Remove it, unless a newer release of Portico wrote it.`),
    );
  }
  if (format.version > VERSION || (await areOfNewerRelease(format.migrations, home))) {
    throw new PorticoError(
      409,
      englishOnly(
        'server_failed',
        `A newer release of Portico has upgraded the data folder ${dataFolder}. Use that release, or restore a backup into an empty folder.`,
      ),
    );
  }
}

/** A command on an external database may have no data folder, and then needs none. */
export async function noteDataFormat({ dataFolder, home }: Settings): Promise<void> {
  const path = join(dataFolder, FILE);
  const migrations = await knownMigrations(home);
  const text = `${JSON.stringify({ version: VERSION, migrations })}\n`;
  if (!existsSync(join(dataFolder, 'secrets')) || readText(path) === text) return;
  const temporary = `${path}.${process.pid}`;
  writeFileSync(temporary, text, { flush: true });
  renameSync(temporary, path);
}
