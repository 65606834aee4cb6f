import { type Db, groupBy, isAmong, Prisma, queryPrepared, recordRead, type StoredFile } from '@/lib/base/platform';
import { type Catalog, fieldWithRole, loadCatalog, type SourceDefinition } from '@/lib/definitions/catalog';
import { asText, type FieldDefinition, fieldValue } from '@/lib/definitions/fields';
import { findItems, type Item, PUBLISHED_OR_LATEST, sourceOfItem } from '@/lib/model/content';
import { loadStructure, type Structure } from '@/lib/model/structure';
import { findHoldings, type Holding } from './library-history';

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

/** An item of a library. */
interface LibraryItem {
  source: SourceDefinition;
  field: FieldDefinition;
  /** The published ones, if there are any. */
  translations: Item[];
  /** The translation that the id alone leads to. */
  main: Item;
}

function libraryItemOf(definitions: { structure: Structure; catalog: Catalog }, all: Item[]): LibraryItem | undefined {
  const published = all.filter(({ publishedVersion }) => publishedVersion !== null);
  const translations = published.length > 0 ? published : all;
  translations.sort((a, b) => a.locale.localeCompare(b.locale));
  const [first] = translations;
  const source = first && sourceOfItem(definitions, first);
  const field = source && fieldWithRole(source, 'isPrimaryFile');
  if (!field) return undefined;
  const { channelId } = definitions.structure.serviceInstance(first.serviceInstanceId);
  const defaultLocale = definitions.structure.websiteOf(channelId)?.locales[0];
  return { source, field, translations, main: translations.find(({ locale }) => locale === defaultLocale) ?? first };
}

const ownFileOf = ({ field }: LibraryItem, item: Item): string => asText(fieldValue(item.fields, field.id));

/** Those of these ids that are items of libraries. */
async function findLibraryItems(db: Db, ids: string[]): Promise<Map<string, LibraryItem>> {
  const found = new Map<string, LibraryItem>();
  if (ids.length === 0) return found;
  for (const id of ids) recordRead('file', id);
  const definitions = { structure: await loadStructure(db), catalog: await loadCatalog() };
  const items = await findItems(db, { view: PUBLISHED_OR_LATEST, ids });
  for (const [id, translations] of groupBy(items, (item) => item.id)) {
    const libraryItem = libraryItemOf(definitions, translations);
    if (libraryItem) found.set(id, libraryItem);
  }
  return found;
}

/** Returns a function that chooses an item's translation and file. One that took another's file over goes on following that one. */
async function targetChooser(
  db: Db,
  libraryItems: LibraryItem[],
): Promise<(libraryItem: LibraryItem, locale?: string) => Required<Target>> {
  const differingIds = libraryItems.flatMap((libraryItem) => {
    const fileIds = new Set(libraryItem.translations.map((item) => ownFileOf(libraryItem, item)));
    return fileIds.size > 1 ? [...fileIds] : [];
  });
  const holdings = await findHoldings(db, differingIds);

  function fileOf(libraryItem: LibraryItem, item: Item): string {
    const ownId = ownFileOf(libraryItem, item);
    const first = holdings.find(({ fileId, itemId }) => fileId === ownId && itemId === item.id);
    const original = libraryItem.translations.find(({ locale }) => locale === first?.locale);
    return ownFileOf(libraryItem, original ?? item);
  }
  return (libraryItem, locale) => {
    const { source, translations, main } = libraryItem;
    const item = translations.find((translation) => translation.locale === locale) ?? main;
    const storedId = fileOf(libraryItem, item);
    return { storedId, library: { item, source, isVariant: storedId !== fileOf(libraryItem, main) } };
  };
}

async function filesOfTargets(db: Db, targets: Map<string, Target>): Promise<Map<string, FoundFile>> {
  const found = new Map<string, FoundFile>();
  if (targets.size === 0) return found;
  const storedIds = [...targets.values()].map(({ storedId }) => storedId);
  const statement = Prisma.sql`SELECT * FROM "StoredFile" WHERE ${isAmong('id', storedIds)} AND sha256 IS NOT NULL`;
  const rows = await queryPrepared<StoredFile>(db, statement);
  const byId = new Map(rows.map((row) => [row.id, { ...row, size: BigInt(row.size) }]));
  for (const [id, { storedId, library }] of targets) {
    const stored = byId.get(storedId);
    if (stored) found.set(id, { id, stored, library });
  }
  return found;
}

/** An id names a stored file, unless it is that of a library's item. */
async function findTargets(db: Db, ids: string[], locale?: string): Promise<Map<string, Target>> {
  const targets = new Map<string, Target>(ids.map((id) => [id, { storedId: id }]));
  const libraryItems = await findLibraryItems(db, ids);
  const choose = await targetChooser(db, [...libraryItems.values()]);
  for (const [id, libraryItem] of libraryItems) targets.set(id, choose(libraryItem, locale));
  return targets;
}

/** The holding that each file belongs to. A file that several items hold, as after a copy, belongs to none. */
function ownersAmong(holdings: Holding[]): Holding[] {
  return [...groupBy(holdings, ({ fileId }) => fileId).values()].flatMap((all) => {
    const kept = all.filter(({ isTrashed }) => !isTrashed);
    if (new Set(kept.map(({ itemId }) => itemId)).size > 1) return [];
    return kept[0] ?? all[0] ?? [];
  });
}

/** Leads the files that belong to a library's item to what that item shows now, or to nothing if it is in the trash. */
async function followOwners(db: Db, targets: Map<string, Target>): Promise<void> {
  const storedIds = [...targets].filter(([, { library }]) => !library).map(([id]) => id);
  const owners = ownersAmong(await findHoldings(db, storedIds));
  const libraryItems = await findLibraryItems(db, [...new Set(owners.map(({ itemId }) => itemId))]);
  const choose = await targetChooser(db, [...libraryItems.values()]);
  for (const { fileId, itemId, locale, version } of owners) {
    const libraryItem = libraryItems.get(itemId);
    if (!libraryItem) {
      targets.delete(fileId);
      continue;
    }
    const { storedId, library } = choose(libraryItem, locale);
    const isDraft = storedId !== fileId && (library.item.locale !== locale || version > library.item.version);
    if (!isDraft) targets.set(fileId, { storedId, library: { ...library, isVariant: false } });
  }
}

/**
 * Asks for no permission. Of a library's item it takes the published version, and the locale's where there is one.
 * A file that such an item holds or has held leads to the item, unless only a draft holds it.
 */
export async function findFiles(db: Db, ids: string[], locale?: string): Promise<Map<string, FoundFile>> {
  const targets = await findTargets(db, ids, locale);
  await followOwners(db, targets);
  return filesOfTargets(db, targets);
}

/** Like `findFiles`, but the id of a stored file leads to those very bytes. */
export async function findExactFiles(db: Db, ids: string[]): Promise<Map<string, FoundFile>> {
  return filesOfTargets(db, await findTargets(db, ids));
}
