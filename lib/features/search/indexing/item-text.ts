import { fieldValue, fileIdsOf, htmlToText, textOfRole, type Item } from '@/lib/model/content';
import { holdsFiles, type FieldDefinition, type SourceDefinition } from '@/lib/definitions/catalog';
import type { ItemDocument } from '@/lib/definitions/extensions';
import { textOfFile } from '@/lib/model/media';
import type { Db } from '@/lib/base/platform';

const MAX_TOPICS = 50;

/** Text is, unless it is hidden or stands for something else. So is a file that may hold text. */
function isSearched({ isSearchable, dataType, display, options, lookup, roles, extension }: FieldDefinition): boolean {
  const isText = ['string', 'text', 'html', 'document', 'file', 'files'].includes(dataType) || !!extension?.index;
  const isOwnWords =
    options.length === 0 && !lookup && !roles.some((role) => ['isFolder', 'isFocalPoint'].includes(role));
  return (
    isSearchable ?? (isText && isOwnWords && (display || roles.includes('isTags') || roles.includes('isKeywords')))
  );
}

/** All that a source's documents depend on, besides the items. */
export function indexingOf({ id, allFields }: SourceDefinition): unknown {
  return [id, allFields.map((field) => [field.id, field.dataType, field.roles, field.search, isSearched(field)])];
}

/** In a snippet, a heading or an entry of a list would run into what follows it. */
const withStops = (html: string): string => html.replace(/(?<![.!?:。…>])<\/(h\d|li)>(?=\s*\S)/g, ' ·$&');

async function textOf(db: Db, field: FieldDefinition, { fields, locale }: Item): Promise<string> {
  const value = fieldValue(fields, field.id);
  if (value === null || value === '') return '';
  if (field.extension?.index) return field.extension.index(value, locale);
  if (!holdsFiles(field)) return field.dataType === 'html' ? htmlToText(withStops(String(value))) : String(value);
  // A library's item is no stored file, and is found by itself.
  const texts = [];
  for (const file of await db.storedFile.findMany({ where: { id: { in: fileIdsOf(value) } }, orderBy: { id: 'asc' } }))
    texts.push(await textOfFile(file));
  return texts.join(' ');
}

/** The default persister. The introduction comes first, since a snippet without a match is the text's beginning. */
export async function itemText(db: Db, item: Item, source: SourceDefinition): Promise<ItemDocument> {
  const stored = source.allFields.filter(({ origin }) => origin === 'stored');
  const rank = ({ roles }: FieldDefinition): number =>
    2 * +roles.includes('isIntroduction') + +roles.includes('isDetail');
  const searched = stored.filter(isSearched).sort((a, b) => rank(b) - rank(a));
  const isTitle = ({ roles }: FieldDefinition): boolean => roles.includes('isPrimaryName');
  const passages = [];
  for (const field of searched.filter((each) => !isTitle(each)))
    passages.push({ text: await textOf(db, field, item), weight: field.search?.weight });
  const topics = stored.flatMap(({ id, roles, search }) => {
    const text = String(fieldValue(item.fields, id) ?? '');
    if (roles.includes('isTags')) return text.split(',');
    return search?.isFacet ? text : [];
  });
  return { title: textOfRole(item, source, 'isPrimaryName'), passages, topics };
}

export function tidyTopics(topics: string[]): string[] {
  const tidy = topics.map((topic) =>
    topic
      .replace(/\p{Cc}/gu, ' ')
      .trim()
      .slice(0, 100)
      .toWellFormed(),
  );
  return [...new Set(tidy)].filter(Boolean).slice(0, MAX_TOPICS);
}
