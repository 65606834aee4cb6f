import { type Change, type Consequence, type Context, database } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { isStructural, loadStructure } from '@/lib/model/structure';
import type { Comparison } from './comparison';
import { localUserConsequences } from './local-users';
import { accessConsequences, affectsAccess } from './lost-access';
import { menuConsequences } from './menus';
import { movedPageConsequences, movesItem } from './moved-pages';
import { restoreConsequences } from './restores';
import { compareUrls, urlConsequences } from './urls';
import { usageConsequences, withdrawsItem } from './uses';

const changesStructure = (change: Change): boolean => isStructural(change) || change.entity === 'accessList';

function mayHaveConsequences(change: Change): boolean {
  const isOfItem = withdrawsItem(change) || movesItem(change);
  // As when another field becomes a type's title.
  const movesItems = change.entity === 'detailsPage';
  return movesItems || isStructural(change) || affectsAccess(change) || isOfItem || change.action === 'restored';
}

/**
 * Compares the portal inside a write's transaction with what a connection outside it still reads. The write's locks keep
 * that as it was, so nothing has to be noted beforehand, and no operation has to tell what it does.
 */
export async function findConsequences(context: Context, changes: Change[]): Promise<Consequence[]> {
  if (!changes.some(mayHaveConsequences)) return [];
  const outside = database().client;
  const after = { db: context.db, structure: await loadStructure(context.db) };
  const structure = changes.some(changesStructure) ? await loadStructure(outside) : after.structure;
  const before = { db: outside, structure };
  const comparison: Comparison = { context, catalog: await loadCatalog(), changes, before, after };

  const urls = await compareUrls(comparison);
  return [
    ...urlConsequences(urls),
    ...(await usageConsequences(comparison, urls)),
    ...menuConsequences(comparison),
    ...(await accessConsequences(comparison)),
    ...(await localUserConsequences(comparison)),
    ...(await movedPageConsequences(comparison)),
    ...(await restoreConsequences(comparison)),
  ];
}
