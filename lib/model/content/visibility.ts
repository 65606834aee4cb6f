import {
  type Actor,
  GUEST,
  principalIdsOf,
  Prisma,
  recordListRead,
  recordViewerRead,
  unrecorded,
} from '@/lib/base/platform';
import {
  can,
  grantedItemIds,
  hasChannelLimit,
  isConfined,
  isOutsideToken,
  listsAllow,
  type Viewer,
} from '@/lib/model/access';
import { ALL_ACCESS, type Structure } from '@/lib/model/structure';
import { idsInBranches } from './ancestors';

const { sql } = Prisma;

export type Pointer = 'latest' | 'published';

/** Which items a query reads, and which version of each. */
export interface View {
  /** On the item `c` and its version `v`. */
  condition: Prisma.Sql;
  /** Whether any item of a service instance may be read. */
  allows: (serviceInstanceId: string) => boolean;
  /** The condition holds for every item that is published, within its dates, and without an audience or a page above it. */
  hasAllPublic?: boolean;
  /** Which version it reads of every item of an instance, if that is the same for all. The latest is never hidden. */
  pointerIn?: (serviceInstanceId: string) => Pointer | undefined;
}

const unrestrictedView = (condition: Prisma.Sql): View => ({ condition, allows: () => true });

export const LATEST = unrestrictedView(sql`v.version = c."latestVersion"`);

/** The version that an item's URL follows: a draft does not move a published item. */
export const PUBLISHED_OR_LATEST = unrestrictedView(sql`v.version = COALESCE(c."publishedVersion", c."latestVersion")`);

export const versionNumbered = (version: number): View => unrestrictedView(sql`v.version = ${version}`);

/** The version that goes live by itself: one that waits beside the live one, or a published one that has not begun. */
export function upcoming(): View {
  return unrestrictedView(sql`v.version = COALESCE(c."scheduledVersion",
    CASE WHEN c."publishStartDate" > ${new Date()} THEN c."publishedVersion" END)`);
}

export function withinDates(now = new Date()): Prisma.Sql {
  return sql`c."publishStartDate" <= ${now} AND (c."publishEndDate" IS NULL OR c."publishEndDate" > ${now})`;
}

const NOTHING = sql`FALSE`;

/** A page asks with each of its queries, and the answer takes a look at every instance. */
const editedByActor = new WeakMap<Actor, { structure: Structure; condition: Prisma.Sql }>();

function findEditedBy(viewer: Viewer): Prisma.Sql {
  const permission = 'EDIT_SERVICE_INSTANCE_CONTENT';
  const instanceIds = viewer.structure.rows.serviceInstances.map(({ id }) => id);
  const wholeIds = instanceIds.filter((id) => listsAllow(viewer, permission, id));
  const conditions = instanceIds
    .filter((id) => isConfined(viewer, id))
    .map((id) => {
      const branches = idsInBranches(grantedItemIds(viewer, permission, id));
      return sql`(c."serviceInstanceId" = ${id} AND c."contentId" IN (${branches}))`;
    });
  if (wholeIds.length > 0) conditions.unshift(sql`c."serviceInstanceId" = ANY(${wholeIds}::text[])`);
  return conditions.length > 0 ? sql`(${Prisma.join(conditions, ' OR ')})` : NOTHING;
}

/** A condition on a row `c` with an item's `serviceInstanceId` and `contentId`. */
export function isEditedBy(viewer: Viewer): Prisma.Sql {
  const { actor, structure } = viewer;
  if (can(viewer, 'MANAGE_PORTAL')) return sql`TRUE`;
  if (actor.kind === 'guest') return NOTHING;
  recordListRead(ALL_ACCESS);
  const known = editedByActor.get(actor);
  if (known?.structure === structure) return known.condition;
  const condition = unrecorded(() => findEditedBy(viewer));
  editedByActor.set(actor, { structure, condition });
  return condition;
}

/** The same, to choose drafts by. Saving one expires no page, so a page that may show any is not shared. */
function hasDraftsFor(viewer: Viewer): Prisma.Sql {
  const condition = isEditedBy(viewer);
  if (condition !== NOTHING) recordViewerRead();
  return condition;
}

/** A condition on the item `c` and its audience `a`. A token's user counts only inside its channel. */
function isInAudience(viewer: Viewer): Prisma.Sql {
  const { actor, structure } = viewer;
  const everywhere = sql`a."principalIds" && ${principalIdsOf(actor)}::text[]`;
  if (actor.kind !== 'user' || !hasChannelLimit(actor)) return everywhere;
  const insideIds = structure.rows.serviceInstances.map(({ id }) => id).filter((id) => !isOutsideToken(viewer, id));
  return sql`(${everywhere}
    OR a."principalIds" && ${actor.principalIds}::text[] AND c."serviceInstanceId" = ANY(${insideIds}::text[]))`;
}

/** The latest version of what the viewer may edit, and nothing else. */
export const editable = (viewer: Viewer): View =>
  unrestrictedView(sql`${LATEST.condition} AND ${hasDraftsFor(viewer)}`);

/**
 * The visibility rule: the published version, within its dates, of an instance that the viewer may see and, where the
 * version is restricted, only for its audience and its publishers. Of a page, the same must hold for each page above it,
 * in some locale. Every read for a visitor goes through it.
 */
export function visible(viewer: Viewer): View {
  const { actor } = viewer;
  const allows = (serviceInstanceId: string): boolean => can(viewer, 'VIEW', serviceInstanceId);
  const isOpen = sql`${withinDates()}
    AND NOT EXISTS (SELECT 1 FROM "Audience" a
      WHERE a."contentId" = c."contentId" AND a.locale = c.locale AND a.version = c."publishedVersion"
      AND NOT (${isInAudience(viewer)} OR ${isEditedBy(viewer)}))`;
  // The inner `c` is the ancestor.
  const condition = sql`v.version = c."publishedVersion" AND ${isOpen}
    AND NOT EXISTS (SELECT 1 FROM "Ancestor" up WHERE up."contentId" = c."contentId" AND NOT EXISTS (
      SELECT 1 FROM "ContentLocale" c WHERE c."contentId" = up."ancestorId" AND c."publishedVersion" IS NOT NULL AND ${isOpen}))`;
  if (actor.kind !== 'guest' || !actor.preview) {
    return { allows, condition, hasAllPublic: true, pointerIn: () => 'published' };
  }

  // A preview link opens the instance for its one item, and not for the others.
  const { contentId, locale, serviceInstanceId } = actor.preview;
  const closedId = can({ ...viewer, actor: GUEST }, 'VIEW', serviceInstanceId) ? '' : serviceInstanceId;
  return {
    allows,
    condition: sql`CASE WHEN c."contentId" = ${contentId} AND c.locale = ${locale} THEN ${LATEST.condition}
      ELSE ${condition} AND c."serviceInstanceId" <> ${closedId} END`,
  };
}

/** What is published and within its dates, and yet not in the view. It is for counting. */
export function hiddenFrom({ condition }: View): View {
  return unrestrictedView(sql`v.version = c."publishedVersion" AND ${withinDates()} AND (${condition}) IS NOT TRUE`);
}

/** What a page shows. While someone edits in context, it shows their instances as they would be with all drafts published. */
export function onPages(viewer: Viewer): View {
  if (!viewer.isEditing) return visible(viewer);
  const { allows, condition } = viewFor(viewer);
  return { allows, condition: sql`${condition} AND NOT v."isArchived"` };
}

/** Publishers get the latest version in their own instances. Elsewhere, and for everyone else, the visibility rule holds. */
export function viewFor(viewer: Viewer): View {
  const view = visible(viewer);
  function pointerIn(id: string): Pointer | undefined {
    if (can(viewer, 'MANAGE_PORTAL') || listsAllow(viewer, 'EDIT_SERVICE_INSTANCE_CONTENT', id)) return 'latest';
    return isConfined(viewer, id) ? undefined : view.pointerIn?.(id);
  }
  return {
    ...view,
    pointerIn,
    condition: sql`CASE WHEN ${hasDraftsFor(viewer)} THEN ${LATEST.condition} ELSE ${view.condition} END`,
  };
}
