import { linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { englishOnly } from '@/lib/base/language';
import { errorCode, errorMessage, PorticoError } from '@/lib/base/platform';
import { newSecret } from '@/lib/model/access';

/** A secret from the data folder, which is generated at first use and readable only by its owner. */
export function storedSecret(dataFolder: string, name: string): string {
  const folder = join(dataFolder, 'secrets');
  const file = join(folder, name);
  const draft = join(folder, `${name}.${process.pid}`);
  try {
    mkdirSync(dataFolder, { recursive: true });
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    writeFileSync(draft, newSecret(), { mode: 0o600, flush: true });
    try {
      // A link appears whole or not at all, so two processes that start together agree on one secret.
      linkSync(draft, file);
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw error;
    } finally {
      rmSync(draft);
    }
    return readFileSync(file, 'utf8').trim();
  } catch (error) {
    throw new PorticoError(
      500,
      englishOnly(
        'server_failed',
        `The data folder ${dataFolder} (PORTICO_DATA) cannot be used: ${errorMessage(error)}`,
      ),
    );
  }
}
