import { type Db, groupBy, recordRead, type StoredFile } from '@/lib/base/platform';
import { type Catalog, fieldWithRole, loadCatalog, type SourceDefinition } from '@/lib/definitions/catalog';
import { asText, fieldValue } from '@/lib/definitions/fields';
import { findItems, type Item, PUBLISHED_OR_LATEST, sourceOfItem } from '@/lib/model/content';
import { loadStructure, type Structure } from '@/lib/model/structure';

/** What an id stands for: a stored file, or an item of a library, which is any source with an `isPrimaryFile` field. */
export interface FoundFile {
  id: string;
  stored: StoredFile;
  library?: {
    item: Item;
    source: SourceDefinition;
    /** This translation has another file than the one that the id alone leads to. */
    isVariant: boolean;
  };
}

/** The stored file that an id leads to, before its row is read. */
interface Target extends Pick<FoundFile, 'library'> {
  storedId: string;
}

/** Chooses among the translations of one item. Undefined if the item is not in a library. */
function libraryTargetOf(
  definitions: { structure: Structure; catalog: Catalog },
  translations: Item[],
  locale?: string,
): Target | undefined {
  const published = translations.filter(({ publishedVersion }) => publishedVersion !== null);
  const candidates = published.length > 0 ? published : translations;
  candidates.sort((a, b) => a.locale.localeCompare(b.locale));
  const [first] = candidates;
  const source = first && sourceOfItem(definitions, first);
  const field = source && fieldWithRole(source, 'isPrimaryFile');
  if (!field) return undefined;

  const { channelId } = definitions.structure.serviceInstance(first.serviceInstanceId);
  const defaultLocale = definitions.structure.websiteOf(channelId)?.locales[0];
  const defaultItem = candidates.find((candidate) => candidate.locale === defaultLocale) ?? first;
  const item = candidates.find((candidate) => candidate.locale === locale) ?? defaultItem;
  const storedId = asText(fieldValue(item.fields, field.id));
  const isVariant = storedId !== fieldValue(defaultItem.fields, field.id);
  return { storedId, library: { item, source, isVariant } };
}

/** Asks for no permission. Of a library's item it takes the published version, and the locale's where there is one. */
export async function findFiles(db: Db, ids: string[], locale?: string): Promise<Map<string, FoundFile>> {
  const found = new Map<string, FoundFile>();
  if (ids.length === 0) return found;
  for (const id of ids) recordRead('file', id);
  const definitions = { structure: await loadStructure(db), catalog: await loadCatalog() };

  // An id names a stored file, unless it is that of a library's item.
  const targets = new Map<string, Target>(ids.map((id) => [id, { storedId: id }]));
  const items = await findItems(db, { view: PUBLISHED_OR_LATEST, ids });
  for (const [id, translations] of groupBy(items, (item) => item.id)) {
    const target = libraryTargetOf(definitions, translations, locale);
    if (target) targets.set(id, target);
  }

  const storedIds = [...targets.values()].map(({ storedId }) => storedId);
  const rows = await db.storedFile.findMany({ where: { id: { in: storedIds }, sha256: { not: null } } });
  const byId = new Map(rows.map((row) => [row.id, row]));
  for (const [id, { storedId, library }] of targets) {
    const stored = byId.get(storedId);
    if (stored) found.set(id, { id, stored, library });
  }
  return found;
}
