// What a new page starts from: a pattern that a service or theme declares, or one that an editor has saved.
import { z } from 'zod';
import { type Db, isId } from '@/lib/base/platform';
import { PARENT_PARAMETER, PATTERN_PARAMETER, randomKey } from '@/lib/base/routing';
import { type Catalog, type FolderDefinition, localize, type PatternDefinition } from '@/lib/definitions/catalog';
import { asText, type Fields, type FieldValue, fieldValue, isBlock } from '@/lib/definitions/fields';
import { can, type Viewer } from '@/lib/model/access';
import { findItems, type Item, LATEST } from '@/lib/model/content';
import { inherited, type ServiceInstance } from '@/lib/model/structure';
import { firstBranch } from './trees';

export const PATTERN_SOURCE = 'pattern';
const MAX_SAVED = 100;
const BLOCK_ID_LENGTH = 8;

export const patternSchema = z.object({
  id: z.string(),
  name: z.string(),
  description: z.string().optional(),
  version: z.int().optional().describe('Only of a saved one, which is an item of the source `pattern`'),
});

export type Pattern = z.infer<typeof patternSchema>;

/** Someone who may edit pages of this instance. */
interface Editing extends Viewer {
  db: Db;
  catalog: Catalog;
  instance: ServiceInstance;
}

type DeclaredPattern = PatternDefinition & { folder: FolderDefinition };

/** A theme's pattern takes the place of a service's with the same id. */
function declaredPatterns({ structure, catalog, instance }: Editing): Map<string, DeclaredPattern> {
  const theme = catalog.themes.get(inherited(structure, instance.channelId, 'theme') ?? '');
  const folders: FolderDefinition[] = [...catalog.services.values(), ...(theme ? [theme] : [])];
  return new Map(folders.flatMap((folder) => folder.patterns.map((pattern) => [pattern.id, { ...pattern, folder }])));
}

function findSaved({ db, instance }: Editing, fieldId: string, ids?: string[]): Promise<Item[]> {
  const query = { view: LATEST, serviceInstanceId: instance.id, sourceId: PATTERN_SOURCE, ids };
  return findItems(db, query, { fieldIds: [fieldId], limit: MAX_SAVED });
}

export async function findPatterns(editing: Editing, language: string): Promise<Pattern[]> {
  const declared = [...declaredPatterns(editing).values()].map(({ id, name, description, folder }) => {
    const text = (key: string): string => localize(key, language, folder.strings, editing.catalog.strings);
    return { id, name: text(name), description: description && text(description) };
  });
  const items = await findSaved(editing, 'title');
  const saved = items.map(({ id, version, fields }) => ({ id, version, name: asText(fieldValue(fields, 'title')) }));
  return [...declared, ...saved.sort((a, b) => a.name.localeCompare(b.name))];
}

/** Changes every value, those inside it first. */
function mapDeep(value: FieldValue, change: (value: FieldValue) => FieldValue): FieldValue {
  if (typeof value !== 'object' || value === null) return change(value);
  if (Array.isArray(value)) return change(value.map((entry) => mapDeep(entry, change)));
  return change(Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, mapDeep(inner, change)])));
}

/** Of those in the website that the person may see, the one that shares most channels with the pages. */
function nearestInstanceId(editing: Editing, serviceId: string): string | null {
  const { structure, instance } = editing;
  const above = structure.selfAndAbove(instance.id);
  const nearness = ({ id }: ServiceInstance): number =>
    structure.selfAndAbove(id).filter((channelId) => above.includes(channelId)).length;
  const candidates = structure.instancesBeside(instance.id, serviceId).filter(({ id }) => can(editing, 'VIEW', id));
  return candidates.sort((a, b) => nearness(b) - nearness(a))[0]?.id ?? null;
}

/** Its strings are in the page's language. A block that needs a service which the website lacks is left out. */
function blocksOfDeclared(editing: Editing, { blocks, folder }: DeclaredPattern, locale: string): FieldValue {
  return blocks.flatMap((block) => {
    const instanceIds: (string | null)[] = [];
    const filled = mapDeep(block, (value) => {
      if (typeof value === 'string') return localize(value, locale, folder.strings);
      const serviceId = typeof value === 'object' && value && 'instanceOf' in value ? value.instanceOf : undefined;
      if (typeof serviceId !== 'string') return value;
      const id = nearestInstanceId(editing, serviceId);
      instanceIds.push(id);
      return id;
    });
    return instanceIds.includes(null) ? [] : [filled];
  });
}

/** In a pattern's place, an address may name what the page is to show, such as a form. */
function featureNamed(editing: Editing, id: string | null): ServiceInstance | undefined {
  return editing.structure.rows.serviceInstances.find((each) => each.id === id && can(editing, 'VIEW', each.id));
}

async function blocksOf(editing: Editing, id: string, locale: string): Promise<FieldValue> {
  const declared = declaredPatterns(editing).get(id);
  if (declared) return blocksOfDeclared(editing, declared, locale);
  if (featureNamed(editing, id)) return [{ type: 'interface', fields: { serviceInstanceId: id } }];
  const [saved] = isId(id) ? await findSaved(editing, 'content', [id]) : [];
  return saved ? fieldValue(saved.fields, 'content') : null;
}

/** What the form for a new page starts with, as its query asks. A pattern that has gone gives an empty page. */
export async function startOfPage(request: Editing & { locale: string; parameters: URLSearchParams }): Promise<Fields> {
  const { locale, parameters } = request;
  const blocks = await blocksOf(request, parameters.get(PATTERN_PARAMETER) ?? '', locale);
  const content = mapDeep(blocks, (value) =>
    isBlock(value) ? { ...value, id: randomKey().slice(0, BLOCK_ID_LENGTH) } : value,
  );
  const parentId = parameters.get(PARENT_PARAMETER) ?? (await firstBranch(request, request.instance.id))?.id;
  const title = featureNamed(request, parameters.get(PATTERN_PARAMETER))?.name;
  return { ...(title && { title }), content, parentContentId: parentId ?? null };
}
