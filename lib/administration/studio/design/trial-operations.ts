import { z } from 'zod';
import { message, plainText } from '@/lib/base/language';
import {
  type Consequence,
  type Context,
  defineOperation,
  idSchema,
  newId,
  notFound,
  PorticoError,
  userIdOf,
} from '@/lib/base/platform';
import { TRIAL_PATH } from '@/lib/base/routing';
import { type Catalog, refreshCatalog } from '@/lib/definitions/catalog';
import { isLayoutPart } from '@/lib/definitions/layouts';
import { loadStructure, Structure } from '@/lib/model/structure';
import { type ComposedPage, composeTrial, openTrial } from '@/lib/rendering/render';
import {
  type DesignFile,
  fileInput,
  type FileKey,
  findEditable,
  findFile,
  placesOf,
  problemOf,
  problemSchema,
  textInput,
  toProblem,
  withText,
} from './design-files';

/** The page of a place, as it would be if that place used the file. */
async function composeWith(
  context: Context,
  catalog: Catalog,
  file: DesignFile,
  placeId: string | null,
): Promise<ComposedPage> {
  const live = await loadStructure(context.db);
  const place = placesOf({ actor: context.actor, structure: live }, file).find(({ id }) => id === placeId);
  if (!place) throw notFound('place for this file', placeId ?? '');
  const laidOutId = isLayoutPart(file.path) ? undefined : place.id;
  const structure = new Structure({
    ...live.rows,
    pages: live.rows.pages.map((page) => (page.id === laidOutId ? { ...page, layoutFile: file.path } : page)),
    interfaceInstances: live.rows.interfaceInstances.map((placed) =>
      placed.id === place.id ? { ...placed, styleId: file.styleId ?? null } : placed,
    ),
  });
  const trial = await openTrial(context, structure, catalog, place.pageId);
  return composeTrial({ ...trial, inspectedId: place.id });
}

/** Each is a whole page to render. */
const MAX_TRIED_PLACES = 5;

/** Runs a text in the place of the person's preview, and in the first places that use the file. */
export async function failuresOf(context: Context, key: FileKey, text: string): Promise<Consequence> {
  const { db, actor } = context;
  const live = await refreshCatalog();
  const file = findFile(live, key);
  const catalog = withText(live, file, text);
  const trial = await db.designTrial.findFirst({ where: { ...key, userId: userIdOf(actor) ?? '' } });
  const places = placesOf({ actor, structure: await loadStructure(db) }, file);
  const tried = places.filter(({ id }, index) => id === trial?.placeId || index < MAX_TRIED_PLACES);
  const lines: Consequence['lines'] = [];
  for (const { id, name } of file.kind === 'layout' ? [] : tried) {
    const { interfaces } = await composeWith(context, catalog, file, id);
    const failure = interfaces.find((each) => each.id === id)?.failure;
    if (failure) lines.push({ text: plainText(`${name}: ${toProblem(failure.reason, file.path).message}`) });
  }
  return { summary: message('design_fails', { count: lines.length }), lines };
}

export const tryDesign = defineOperation({
  name: 'designs:try',
  summary: 'Run an unsaved style or layout file in one place. The text is kept for you, and changes nothing for others',
  permission: 'MANAGE_STYLES',
  kind: 'task',
  route: { method: 'POST', path: '/designs/{folderId}/trial' },
  input: z.strictObject({ ...fileInput, text: textInput, version: z.int32(), placeId: idSchema.optional() }),
  output: z.object({
    problem: problemSchema.optional(),
    renderData: z.string().optional(),
    previewUrl: z.string().optional().describe('It needs your session'),
  }),
  async handler(context, { folderId, path, text, version, placeId = null }) {
    const userId = userIdOf(context.actor);
    if (!userId) throw new PorticoError(403, message('user_required'));
    const live = await refreshCatalog();
    const file = findEditable(live, { folderId, path });
    const { id } = await context.db.designTrial.upsert({
      where: { userId_folderId_path: { userId, folderId, path } },
      create: { id: newId(), userId, folderId, path, text, version, placeId },
      update: { text, version, placeId },
    });
    const catalog = withText(live, file, text);
    const problem = await problemOf(catalog, file);
    if (!placeId) return { problem };
    const { interfaces } = await composeWith(context, problem ? live : catalog, file, placeId);
    const { failure, renderData } = interfaces.find((each) => each.id === placeId) ?? {};
    return {
      problem: problem ?? (failure ? toProblem(failure.reason, path) : undefined),
      renderData,
      previewUrl: `${TRIAL_PATH}/design/${id}`,
    };
  },
});

export const discardTrial = defineOperation({
  name: 'designs:discard',
  summary: 'Forget what you have not saved of a style or layout file',
  permission: 'MANAGE_STYLES',
  kind: 'write',
  excludes: 'nothing',
  route: { method: 'DELETE', path: '/designs/{folderId}/trial', status: 204 },
  input: z.object(fileInput),
  async handler({ db, actor }, key) {
    await db.designTrial.deleteMany({ where: { ...key, userId: userIdOf(actor) ?? '' } });
  },
});

export const composeDesignTrial = defineOperation({
  name: 'designs:compose',
  summary: 'Render the page of one of your trials',
  permission: 'MANAGE_STYLES',
  kind: 'read',
  input: z.object({ id: idSchema }),
  async handler(context, { id }) {
    const trial = await context.db.designTrial.findFirst({ where: { id, userId: userIdOf(context.actor) ?? '' } });
    if (!trial) throw notFound('trial', id);
    const live = await refreshCatalog();
    const file = findFile(live, trial);
    return composeWith(context, withText(live, file, trial.text), file, trial.placeId);
  },
});
