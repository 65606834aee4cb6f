import { message } from '@/lib/base/language';
import { type Context, type Db, groupBy, inBatches, PorticoError, type WebPath } from '@/lib/base/platform';
import { isSystemPath } from '@/lib/base/routing';
import type { WebResource } from '@/lib/definitions/extensions';
import { localePrefix, type Website } from '@/lib/model/structure';
import { MAX_PATH_LENGTH, pathKey } from './path-key';
import { addPathsIfFree, removePaths, retirePaths, storedPathsAt, storedPathsOf } from './path-store';

/** Few enough that other requests do not notice the wait for one batch. */
export const BATCH_SIZE = 500;

export interface Claim {
  resource: Pick<WebResource, 'type' | 'id' | 'locale' | 'title'>;
  website: Website;
  /** Without the locale's prefix; empty for no friendly path. */
  path: string;
  isPublic: boolean;
  /** The root channel of a website is at `/`, whatever its pattern says. */
  isRoot?: boolean;
}

const ownerKey = (resourceId: string, locale: string): string => `${resourceId}:${locale}`;
const ownerOfClaim = ({ resource }: Claim): string => ownerKey(resource.id, resource.locale);
const ownerOfRow = (row: WebPath): string => ownerKey(row.resourceId, row.locale);

/** Gives each resource the path that it wants, or that path with a suffix. Returns the paths in the same order. */
export async function claimPaths(context: Context, claims: Claim[]): Promise<(WebPath | undefined)[]> {
  const current = new Map<string, WebPath>();
  for (const batch of inBatches(claims, BATCH_SIZE)) {
    const resourceIds = batch.map(({ resource }) => resource.id);
    const rows = await storedPathsOf(context.db, resourceIds);
    const storedByOwner = new Map(rows.filter(({ isCurrent }) => isCurrent).map((row) => [ownerOfRow(row), row]));
    const unsatisfied: Claim[] = [];
    for (const claim of batch) {
      const row = storedByOwner.get(ownerOfClaim(claim));
      if (row && satisfies(row, claim)) current.set(ownerOfRow(row), row);
      else unsatisfied.push(claim);
    }
    const outdated = unsatisfied.flatMap((claim) => storedByOwner.get(ownerOfClaim(claim)) ?? []);
    await retirePaths(context, outdated);

    // Another write may take a path between finding it free and adding it, so those that lost try again.
    let waiting = unsatisfied;
    while (waiting.length > 0) {
      const { added, replaced } = await findFreePaths(context.db, waiting);
      await removePaths(context, replaced);
      const inserted = await addPathsIfFree(context, added);
      for (const row of inserted) current.set(ownerOfRow(row), row);
      waiting = waiting.filter((claim) => !current.has(ownerOfClaim(claim)));
    }
  }
  return claims.map((claim) => current.get(ownerOfClaim(claim)));
}

function satisfies(row: WebPath, claim: Claim): boolean {
  return row.websiteId === claim.website.id && row.wanted === wantedPath(claim) && (row.wasPublic || !claim.isPublic);
}

function wantedPath({ resource, website, path, isRoot }: Claim): string {
  const prefix = localePrefix(website, resource.locale);
  if (isRoot) return prefix || '/';
  const wanted = prefix + (path.length > 1 ? path : `/${resource.id.toLowerCase()}`);
  if (wanted.length <= MAX_PATH_LENGTH) return wanted;
  throw new PorticoError(400, message('url_too_long', { title: resource.title, max: MAX_PATH_LENGTH }));
}

/** The `attempt`th path to try: the wanted one, then with -2, -3 and so on. */
function candidatePath(claim: Claim, attempt: number): string {
  const wanted = wantedPath(claim);
  const isReserved = (path: string): boolean =>
    isSystemPath(path) ||
    claim.website.locales.some(
      (locale) => locale !== claim.resource.locale && localePrefix(claim.website, locale) === path,
    );
  const [firstSegment = ''] = /^\/[^/]*/.exec(wanted) ?? [];
  // No suffix at its end frees /admin/x, so the first segment takes one.
  const allowed = isReserved(firstSegment) ? `${firstSegment}-2${wanted.slice(firstSegment.length)}` : wanted;
  return attempt === 1 ? allowed : `${allowed}-${attempt}`;
}

/** A former path stays with its item, so that old links keep their meaning. Channels and published pages may take one over. */
function mayReplace(row: WebPath, claim: Claim): boolean {
  if (claim.isRoot) return true;
  if (row.type === 'redirect' || row.isCurrent) return false;
  return ownerOfRow(row) === ownerOfClaim(claim) || (claim.resource.type !== 'content' && claim.isPublic);
}

/** Claims that want the same path, and how many of its candidates have been tried for them. */
interface ClaimQueue {
  waiting: Claim[];
  tried: number;
}

/** Takes a queue's next candidates: at least one for each waiting claim. */
function takeAttempts(queue: ClaimQueue, minimum: number): { queue: ClaimQueue; path: string; key: string }[] {
  const [first] = queue.waiting as [Claim];
  const count = Math.max(queue.waiting.length, minimum);
  const paths = Array.from({ length: count }, (_, index) => candidatePath(first, queue.tried + index + 1));
  queue.tried += count;
  return paths.map((path) => ({ queue, path, key: pathKey(first.website.id, path) }));
}

async function findFreePaths(db: Db, claims: Claim[]): Promise<{ added: WebPath[]; replaced: WebPath[] }> {
  const added = new Map<string, WebPath>();
  const replaced: WebPath[] = [];
  const rivals = groupBy(claims, (claim) => claim.website.id + wantedPath(claim));
  let queues: ClaimQueue[] = [...rivals.values()].map((waiting) => ({ waiting, tried: 0 }));
  // Each round tries twice as many suffixes, so a thousand equal titles cost ten queries.
  for (let round = 0; queues.length > 0; round++) {
    const attempts = queues.flatMap((queue) => takeAttempts(queue, 2 ** round));
    const keys = attempts.map(({ key }) => key);
    const rows = await storedPathsAt(db, keys);
    const stored = new Map(rows.map((row) => [row.key, row]));
    for (const { queue, path, key } of attempts) {
      if (added.has(key)) continue;
      const row = stored.get(key);
      const claim = queue.waiting.find((waiting) => !row || mayReplace(row, waiting));
      if (!claim) continue;
      queue.waiting.splice(queue.waiting.indexOf(claim), 1);
      if (row) replaced.push(row);
      added.set(key, toRow(claim, key, path, row));
    }
    queues = queues.filter(({ waiting }) => waiting.length > 0);
  }
  return { added: [...added.values()], replaced };
}

function toRow(claim: Claim, key: string, path: string, former?: WebPath): WebPath {
  const { type, id: resourceId, locale } = claim.resource;
  const wasPublic = claim.isPublic || (former?.wasPublic ?? false);
  const websiteId = claim.website.id;
  const wanted = wantedPath(claim);
  return { key, websiteId, path, type, resourceId, locale, isCurrent: true, wanted, wasPublic, target: null };
}
