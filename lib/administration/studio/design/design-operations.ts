import anyAscii from 'any-ascii';
import { z } from 'zod';
import { englishOnly, message } from '@/lib/base/language';
import {
  conflict,
  type Context,
  defineOperation,
  invalid,
  listInput,
  listOutput,
  newId,
  PorticoError,
  revisionOutput,
  sliceToList,
  toList,
  userIdOf,
} from '@/lib/base/platform';
import { announceStored, type Design, refreshCatalog } from '@/lib/definitions/catalog';
import { userNames } from '@/lib/model/access';
import { loadStructure, nameSchema } from '@/lib/model/structure';
import {
  designFiles,
  fileInput,
  type FileKey,
  findEditable,
  findFile,
  latestVersion,
  placesOf,
  problemOf,
  textInput,
  textOf,
  withText,
} from './design-files';
import { designRevisionInput, mergeDesign, revisionOfVersion, textOfVersion } from './design-revisions';
import { STARTERS } from './starters';
import { failuresOf } from './trial-operations';

const MAX_PLACES = 50;
const MAX_SLUG_LENGTH = 100;

const kindSchema = z.enum(['xsl', 'script', 'layout']);
const languageInput = z.string().default('en_US').describe('Of the names');
const fileSchema = z.object({
  ...fileInput,
  kind: z.enum([...kindSchema.options, 'react']).describe('A React view can only be read'),
  name: z.string(),
  folder: z.string(),
  interfaceId: z.string().optional(),
  styleId: z.string().optional(),
});

async function storeVersion(
  context: Context,
  design: Omit<Design, 'text'> & { text: string | null },
  version: number,
): Promise<FileKey & { version: number; revision: string }> {
  const { folderId, path, text, styleId, name, interfaceId } = design;
  const savedBy = userIdOf(context.actor);
  await context.db.designVersion.create({
    data: { folderId, path, text, styleId, name, interfaceId, version, savedBy },
  });
  await context.db.designTrial.deleteMany({ where: { folderId, path, userId: savedBy ?? '' } });
  const action = text === null ? 'reverted' : 'edited';
  await announceStored(context, { entityId: folderId, name: `${folderId}/${path}`, action, details: { version } });
  return { folderId, path, version, revision: revisionOfVersion(version) };
}

function fileSlugOf(name: string): string | undefined {
  const words = anyAscii(name.replace(/\.html?$/i, ''))
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return words?.join('-').slice(0, MAX_SLUG_LENGTH);
}

export const listDesigns = defineOperation({
  name: 'designs:list',
  summary: 'List the layout files of all themes and the styles of all services',
  permission: 'MANAGE_STYLES',
  kind: 'read',
  route: { method: 'GET', path: '/designs' },
  input: z.object({ language: languageInput, ...listInput }),
  output: listOutput(fileSchema),
  handler: async (_context, { language, ...window }) =>
    sliceToList(designFiles(await refreshCatalog(), language), window),
});

export const getDesign = defineOperation({
  name: 'designs:get',
  summary: 'Read a style or a layout file, with the places that can preview it and what you have not saved of it',
  permission: 'MANAGE_STYLES',
  kind: 'read',
  route: { method: 'GET', path: '/designs/{folderId}' },
  input: z.object({ ...fileInput, language: languageInput }),
  output: fileSchema.extend({
    text: z.string(),
    version: z.int().describe('0 for a folder’s own file that nobody has edited'),
    ...revisionOutput,
    isEdited: z.boolean(),
    isAdded: z.boolean().describe('Its folder has no such file'),
    places: z.array(z.object({ id: z.string(), pageId: z.string(), name: z.string() })),
    unsaved: z.object({ text: z.string(), version: z.int(), ...revisionOutput }).nullable(),
  }),
  async handler({ db, actor }, { folderId, path, language }) {
    const catalog = await refreshCatalog();
    const file = findFile(catalog, { folderId, path }, language);
    const latest = await latestVersion(db, { folderId, path });
    const where = { folderId, path, userId: userIdOf(actor) ?? '' };
    const text = textOf(catalog, file);
    const trial = await db.designTrial.findFirst({ where, select: { text: true, version: true } });
    // Only opening a file leaves a trial too, with the text that was then live.
    const isTyped =
      trial && trial.text !== text && trial.text !== (await textOfVersion(db, catalog, file, trial.version));
    return {
      ...file,
      text,
      version: latest?.version ?? 0,
      revision: revisionOfVersion(latest?.version ?? 0),
      isEdited: typeof latest?.text === 'string',
      isAdded: !!latest?.name,
      places: placesOf({ actor, structure: await loadStructure(db) }, file).slice(0, MAX_PLACES),
      unsaved: isTyped ? { ...trial, revision: revisionOfVersion(trial.version) } : null,
    };
  },
});

export const createStyle = defineOperation({
  name: 'designs:create',
  summary: 'Add a style to an interface, or a layout file to a theme',
  permission: 'MANAGE_STYLES',
  kind: 'write',
  route: { method: 'POST', path: '/designs', status: 201 },
  input: z.strictObject({
    kind: kindSchema,
    name: nameSchema,
    ownerId: z.string().describe('An interface’s full id, or a theme’s'),
  }),
  output: z.object({ ...fileInput, version: z.int(), ...revisionOutput, styleId: z.string().nullable() }),
  async handler(context, { kind, name, ownerId }) {
    const catalog = await refreshCatalog();
    const service = [...catalog.services.values()].find(({ interfaces }) =>
      interfaces.some(({ id }) => id === ownerId),
    );
    const isLayout = kind === 'layout';
    const folderId = isLayout ? catalog.themes.get(ownerId)?.id : service?.id;
    if (!folderId) {
      throw invalid({ ownerId: message('unknown_name', { kind: isLayout ? 'theme' : 'interface', name: ownerId }) });
    }

    const slug = fileSlugOf(name);
    if (!slug) throw invalid({ name: message('no_letter_or_digit') });
    const interfaceName = ownerId.slice(folderId.length + 1);
    const extension = kind === 'xsl' ? 'xsl' : 'js';
    const path = isLayout ? `${slug}.html` : `styles/${interfaceName}-${slug}.${extension}`;
    const latest = await latestVersion(context.db, { folderId, path });
    const exists = latest?.text || service?.files.has(path) || catalog.themes.get(folderId)?.layouts.has(path);
    if (exists) throw invalid({ name: message('file_exists', { path }) });

    const style = isLayout ? { styleId: null, interfaceId: null } : { styleId: newId(), interfaceId: ownerId };
    const design = { folderId, path, name, text: STARTERS[kind], ...style };
    const stored = await storeVersion(context, design, (latest?.version ?? 0) + 1);
    return { ...stored, styleId: style.styleId };
  },
});

export const saveDesign = defineOperation({
  name: 'designs:save',
  summary: 'Make a new version of a style or a layout file live. One that cannot run is refused',
  permission: 'MANAGE_STYLES',
  kind: 'write',
  route: { method: 'PATCH', path: '/designs/{folderId}' },
  input: z.strictObject({
    ...fileInput,
    version: z.int().optional().describe('The version that this edit was made on. Any newer one is refused'),
    revision: designRevisionInput,
    text: textInput.nullable().describe('Null brings the folder’s own file back, or removes one that was added'),
  }),
  output: z.object({
    ...fileInput,
    version: z.int(),
    ...revisionOutput,
    text: z.string().nullable().describe('As it was stored'),
  }),
  async prepare({ db }, { folderId, path, revision, ...edit }) {
    if (!revision && edit.version === undefined) throw invalid({ version: message('required') });
    const catalog = await refreshCatalog();
    const file = findEditable(catalog, { folderId, path });
    const { text, version } = revision ? await mergeDesign(db, catalog, file, { text: edit.text, revision }) : edit;
    const problem = text !== null && (await problemOf(withText(catalog, file, text), file));
    if (problem) {
      throw new PorticoError(422, englishOnly('invalid_style', `${problem.path}:${problem.line}: ${problem.message}`));
    }
    return { text, version };
  },
  async foresee(context, { folderId, path }, { text }) {
    return text === null ? [] : [await failuresOf(context, { folderId, path }, text)];
  },
  async handler(context, { folderId, path, revision }, { version, text }) {
    const { db } = context;
    const latest = await latestVersion(db, { folderId, path });
    const current = latest?.version ?? 0;
    if (version !== current) throw conflict(message('stale_file', { version: current }));
    const { styleId = null, name = null, interfaceId = null } = latest ?? {};
    const isLiveAlready = revision && latest && text === latest.text;
    if (isLiveAlready) return { folderId, path, version, revision: revisionOfVersion(version), text };
    const removesAddedFile = text === null && name;
    if (removesAddedFile) {
      const where = styleId ? { interfaceInstances: { some: { styleId } } } : { layoutFile: path };
      const usingPage = await db.page.findFirst({ where });
      if (usingPage) throw conflict(message('still_in_use', { name: usingPage.name }));
    }
    const stored = await storeVersion(context, { folderId, path, text, styleId, name, interfaceId }, current + 1);
    return { ...stored, text };
  },
});

export const listDesignVersions = defineOperation({
  name: 'designs:versions',
  summary: 'List the saved versions of a style or a layout file, newest first',
  permission: 'MANAGE_STYLES',
  kind: 'read',
  route: { method: 'GET', path: '/designs/{folderId}/versions' },
  input: z.object({ ...fileInput, ...listInput }),
  output: listOutput(
    z.object({ version: z.int(), text: z.string().nullable(), savedAt: z.iso.datetime(), by: z.string().nullable() }),
  ),
  async handler({ db }, { folderId, path, ...window }) {
    const where = { folderId, path };
    const rows = await db.designVersion.findMany({
      where,
      orderBy: { version: 'desc' },
      skip: window.cursor,
      take: window.limit,
    });
    const names = await userNames(
      db,
      rows.map(({ savedBy }) => savedBy),
    );
    const items = rows.map(({ version, text, savedAt, savedBy }) => ({
      version,
      text,
      savedAt,
      by: names.get(savedBy) ?? null,
    }));
    return toList(items, await db.designVersion.count({ where }), window);
  },
});
