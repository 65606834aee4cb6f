import { createHmac } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { advanceState, database, type LoggedChange, readSettings, readState, writeState } from '@/lib/base/platform';

/** Stands for what shapes pages and announces no change: the build and the settings. Keyed, since those hold secrets. */
async function currentEdition(): Promise<string> {
  // The embedded database may have another port at each start.
  const settings = { ...readSettings(), databaseUrl: undefined };
  const build = await readFile(join(/* turbopackIgnore: true */ settings.home, '.next/BUILD_ID'), 'utf8');
  return createHmac('sha256', process.env.AUTH_SECRET ?? '')
    .update(JSON.stringify([build, settings]))
    .digest('hex');
}

/** How far one cache has been purged, by any server. The change log after that is the queue that survives a restart. */
export class PurgeProgress {
  private readonly positionKey: string;
  private readonly editionKey: string;
  private edition?: string;

  constructor(url: string) {
    const { origin, pathname } = new URL(url);
    this.positionKey = `purged:position:${origin}${pathname}`;
    this.editionKey = `purged:edition:${origin}${pathname}`;
  }

  /** The newest of the public changes that are still to be purged, oldest first. */
  async unpurgedChanges(limit: number): Promise<LoggedChange[]> {
    const db = database().client;
    const position = BigInt((await readState(db, this.positionKey)) ?? 0);
    const changes = await db.change.findMany({
      where: { position: { gt: position }, isPublic: true },
      orderBy: { position: 'desc' },
      take: limit,
    });
    return changes.reverse();
  }

  async advanceTo(position: bigint): Promise<void> {
    await advanceState(database().client, this.positionKey, position);
  }

  /** Whether the cache was last emptied for this build and these settings. */
  async isOfThisEdition(): Promise<boolean> {
    return (await readState(database().client, this.editionKey)) === (await this.ownEdition());
  }

  async noteEdition(): Promise<void> {
    await writeState(database().client, this.editionKey, await this.ownEdition());
  }

  /** Read once, because a new build may replace the files while this one runs. */
  private async ownEdition(): Promise<string> {
    this.edition ??= await currentEdition();
    return this.edition;
  }
}
