import { type Context, Prisma, recordRead } from '@/lib/base/platform';
import { type Catalog, fieldWithRole, loadCatalog, permissionOf, serviceNamed } from '@/lib/definitions/catalog';
import { can, isConfined, type Viewer } from '@/lib/model/access';
import { currentVersionRows, isEditedBy, type View, visible } from '@/lib/model/content';
import { loadStructure } from '@/lib/model/structure';
import { findFiles, type FoundFile } from './find-files';
import { isPendingFor } from './pending-uploads';

/** The uses `u` that count, each with its version `v`: a row of `currentVersionRows`. */
export const currentUses = (ids: string[], view?: View): Prisma.Sql => Prisma.sql`
  FROM "FileUse" u JOIN (${currentVersionRows(view)}) v USING ("contentId", locale, version)
  WHERE u."fileId" = ANY(${ids}::text[])`;

/** A field in which items use a file. */
interface Place {
  serviceInstanceId: string;
  sourceId: string;
  fieldId: string;
  /** The key of one of the items there that the viewer sees. */
  visibleItem: string | null;
  /** Whether the viewer edits one of the items there. */
  isEdited: boolean;
}

/** A document that was published and is so no longer, or not yet. An image goes on showing wherever it is used. */
export function isWithdrawn({ library }: FoundFile): boolean {
  if (!library || fieldWithRole(library.source, 'isPrimaryFile')?.type.appearance === 'image') return false;
  const { isLive, isArchived, publishStartDate } = library.item;
  return !isLive && (isArchived || publishStartDate !== null);
}

/**
 * A file is as visible as what uses it. A library's item uses its own file, so being published there is such a use.
 * Its editors are those of its library or, outside one, those of what uses it.
 */
export async function accessTo(
  { db, actor }: Pick<Context, 'db' | 'actor'>,
  file: FoundFile,
): Promise<'editor' | 'reader' | undefined> {
  const { id, stored, library } = file;
  const viewer = { actor, structure: await loadStructure(db) };
  const catalog = await loadCatalog();
  const view = visible(viewer);
  const places = await db.$queryRaw<Place[]>`
    SELECT v."serviceInstanceId", v."sourceId", u."fieldId",
      min(v."contentId" || ':' || v.locale) FILTER (WHERE v."isInView") AS "visibleItem",
      bool_or((SELECT ${isEditedBy(viewer)} FROM (SELECT v."serviceInstanceId", v."contentId") c)) AS "isEdited"
    ${currentUses([id, stored.id, library?.item.id ?? id], view)} GROUP BY 1, 2, 3`;
  function isVisible(place: Place): boolean {
    if (!place.visibleItem) return false;
    recordRead('content', place.visibleItem);
    return view.allows(place.serviceInstanceId) && isShown(viewer, catalog, place);
  }
  if (places.some(({ isEdited }) => isEdited)) {
    return !library || can(viewer, 'EDIT_SERVICE_INSTANCE_CONTENT', library.item.serviceInstanceId)
      ? 'editor'
      : 'reader';
  }
  if (!isWithdrawn(file) && places.some(isVisible)) return 'reader';
  return (await isPendingFor(db, actor, stored)) ? 'editor' : undefined;
}

/** Plain rows, such as a form's submissions, are public only through an interface on a page that shows the field. */
function isShown(viewer: Viewer, catalog: Catalog, { serviceInstanceId, sourceId, fieldId }: Place): boolean {
  const service = serviceNamed(catalog, viewer.structure.serviceInstance(serviceInstanceId).serviceId);
  if (service?.sources.find(({ id }) => id === sourceId)?.isContent) return true;
  // The rows beside a tree, such as patterns, serve all who edit in it.
  if (isConfined(viewer, serviceInstanceId)) return true;
  return viewer.structure.rows.interfaceInstances.some((placed) => {
    if (placed.serviceInstanceId !== serviceInstanceId) return false;
    recordRead('page', placed.pageId);
    const definition = service?.interfaces.find(({ id }) => id === placed.interfaceId);
    if (!definition || !['list', 'quickList', 'details'].includes(definition.kind)) return false;
    const showsField = definition.sources.some(
      ({ id, fields }) => id === sourceId && fields.some((field) => field.id === fieldId),
    );
    return showsField && can(viewer, permissionOf(definition), serviceInstanceId) && can(viewer, 'VIEW', placed.pageId);
  });
}

export async function keepReadable(
  context: Pick<Context, 'db' | 'actor'>,
  files: Map<string, FoundFile>,
): Promise<Map<string, FoundFile>> {
  const readable = new Map<string, FoundFile>();
  for (const [id, file] of files) {
    if (await accessTo(context, file)) readable.set(id, file);
  }
  return readable;
}

export async function findReadableFiles(
  context: Pick<Context, 'db' | 'actor'>,
  ids: string[],
  locale?: string,
): Promise<Map<string, FoundFile>> {
  return keepReadable(context, await findFiles(context.db, ids, locale));
}
