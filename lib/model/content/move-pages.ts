import type { Context, Db } from '@/lib/base/platform';
import { loadStructure } from '@/lib/model/structure';
import { recordAncestors } from './ancestors';
import { announceItems } from './announce-items';
import { confineMove } from './branches';
import { parentCheck } from './check-parents';
import { findItems } from './find-items';
import type { Item } from './item';
import { findPlaces, isSamePlace, type Place, type PlacedPage, placeIn } from './places';
import { PUBLISHED_OR_LATEST } from './visibility';

export interface Move {
  page: PlacedPage;
  to: Place;
}

const changesParent = ({ page, to }: Move): boolean => page.parentContentId !== to.parentContentId;

/** For those of the items that are pages, and have another place now. */
export function movesTo(items: { id: string; place?: Place }[], places: Map<string, PlacedPage>): Move[] {
  return items.flatMap(({ id, place }) => {
    const page = places.get(id);
    return page && place && !isSamePlace(page, place) ? { page, to: place } : [];
  });
}

/** Into all versions and locales, in place. The caller has checked the parents, and announces what visitors notice. */
export async function writePlaces(db: Db, moves: Move[]): Promise<void> {
  if (moves.length === 0) return;
  const rows = moves.map(({ page, to }) => ({ id: page.id, place: placeIn(to) }));
  await db.$executeRaw`
    UPDATE "ContentVersion" v SET fields = v.fields || t.place
    FROM json_to_recordset(${JSON.stringify(rows)}::json) AS t(id text, place jsonb)
    WHERE v."contentId" = t.id AND NOT v.fields @> t.place`;
  const movedIds = moves.filter(changesParent).map(({ page }) => page.id);
  await recordAncestors(db, movedIds);
}

function actionOf({ page, to }: Move): string {
  if (page.parentContentId !== to.parentContentId || page.hidden === to.hidden) return 'moved';
  return to.hidden ? 'hidden' : 'shown';
}

export async function announceMoves(context: Context, moves: Move[]): Promise<void> {
  const movesById = new Map(moves.filter(({ page, to }) => !isSamePlace(page, to)).map((move) => [move.page.id, move]));
  if (movesById.size === 0) return;
  const viewer = { actor: context.actor, structure: await loadStructure(context.db) };
  for (const { page, to } of movesById.values()) await confineMove(context.db, viewer, page, to);
  const items = await findItems(context.db, { view: PUBLISHED_OR_LATEST, ids: [...movesById.keys()] });
  const changes = items.map((item) => {
    const move = movesById.get(item.id) as Move;
    const details = { before: placeIn({ ...move.page }), after: placeIn(move.to) };
    const isPublic = item.publishedVersion !== null;
    return { item, details, isPublic, action: actionOf(move), left: move.page, keepsBranch: !changesParent(move) };
  });
  await announceItems(context, changes);
}

/** Acts at once, and saves no version. */
export async function movePages(context: Context, moves: Move[]): Promise<void> {
  await writePlaces(context.db, moves);
  await announceMoves(context, moves);
}

/**
 * For versions that have come into force by their date. One whose parent will no longer do leaves its page where it is.
 */
export async function movesOfVersions(db: Db, versions: Item[]): Promise<Move[]> {
  const ids = versions.map(({ id }) => id);
  const places = await findPlaces(db, ids);
  const moves = new Map<string, Move>();
  for (const { id, fields, publishedVersion } of versions) {
    const page = places.get(id);
    const isInForce = publishedVersion !== null || !page?.isPublished;
    if (page && isInForce && !isSamePlace(page, placeIn(fields))) moves.set(id, { page, to: placeIn(fields) });
  }
  const arrivals = [...moves.values()].filter(changesParent).map(({ page, to }) => ({ ...page, ...to }));
  const problemOf = await parentCheck(db, arrivals);
  const refusedIds = new Set(arrivals.filter(problemOf).map(({ id }) => id));
  return [...moves.values()].map((move) => (refusedIds.has(move.page.id) ? { ...move, to: move.page } : move));
}
