import { asText, fieldValue } from '@/lib/definitions/fields';
import { findItems, PUBLISHED_OR_LATEST, sourceOfItem, type Item } from '@/lib/model/content';
import { fieldWithRole, loadCatalog, type SourceDefinition } from '@/lib/definitions/catalog';
import { groupBy, recordRead, type Db, type StoredFile } from '@/lib/base/platform';
import { loadStructure } from '@/lib/model/structure';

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

/** Asks for no permission. Of a library's item it takes the published version, and the locale's where there is one. */
export async function findFiles(db: Db, ids: string[], locale?: string): Promise<Map<string, FoundFile>> {
  const found = new Map<string, FoundFile>();
  if (ids.length === 0) return found;
  for (const id of ids) recordRead('file', id);
  const definitions = { structure: await loadStructure(db), catalog: await loadCatalog() };
  const wanted = new Map<string, Omit<FoundFile, 'stored'> & { storedId: string }>(
    ids.map((id) => [id, { id, storedId: id }]),
  );
  for (const [id, items] of groupBy(await findItems(db, { view: PUBLISHED_OR_LATEST, ids }), (item) => item.id)) {
    const published = items.filter(({ publishedVersion }) => publishedVersion !== null);
    const translations = (published.length > 0 ? published : items).sort((a, b) => a.locale.localeCompare(b.locale));
    const [first] = translations;
    const source = first && sourceOfItem(definitions, first);
    const field = source && fieldWithRole(source, 'isPrimaryFile');
    if (!field) continue;
    const inLocale = (name?: string): Item | undefined => translations.find((item) => item.locale === name);
    const { channelId } = definitions.structure.serviceInstance(first.serviceInstanceId);
    const main = inLocale(definitions.structure.websiteOf(channelId)?.locales[0]) ?? first;
    const item = inLocale(locale) ?? main;
    const storedId = asText(fieldValue(item.fields, field.id));
    wanted.set(id, {
      id,
      storedId,
      library: { item, source, isVariant: storedId !== fieldValue(main.fields, field.id) },
    });
  }
  const rows = await db.storedFile.findMany({
    where: { id: { in: [...wanted.values()].map(({ storedId }) => storedId) }, sha256: { not: null } },
  });
  const byId = new Map(rows.map((row) => [row.id, row]));
  for (const { id, storedId, library } of wanted.values()) {
    const stored = byId.get(storedId);
    if (stored) found.set(id, { id, stored, library });
  }
  return found;
}
