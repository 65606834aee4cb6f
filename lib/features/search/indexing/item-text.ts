import type { Db } from '@/lib/base/platform';
import type { SourceDefinition } from '@/lib/definitions/catalog';
import type { ItemDocument } from '@/lib/definitions/extensions';
import {
  asScalar,
  asText,
  type FieldDefinition,
  fileIdsOf,
  holdsFiles,
  isMarkup,
  type Leaf,
  leavesOf,
  textOfValue,
  withMembers,
} from '@/lib/definitions/fields';
import { type Item, textOfRole } from '@/lib/model/content';
import { textOfFile } from '@/lib/model/media';

const MAX_TOPICS = 50;
const MAX_TOPIC_LENGTH = 100;

/** Unless a field says otherwise, text is searched if it is shown and is no code for something else. So is a file's text. */
function isSearched({ isSearchable, type, display, options, lookup, roles, extension }: FieldDefinition): boolean {
  const isText = type.isSearched || !!extension?.index;
  const isChoice = options.length > 0 || !!lookup;
  const isTechnical = roles.includes('isFolder') || roles.includes('isFocalPoint');
  const isForReaders = display || roles.includes('isTags') || roles.includes('isKeywords');
  return isSearchable ?? (isText && isForReaders && !isChoice && !isTechnical);
}

/** All that a source's documents depend on, besides the items. */
export function indexingOf({ id, allFields }: SourceDefinition): unknown {
  return [
    id,
    withMembers(allFields).map((field) => [field.id, field.dataType, field.roles, field.search, isSearched(field)]),
  ];
}

/** In a snippet, a heading or an entry of a list would run into what follows it. */
const withSeparators = (html: string): string => html.replace(/(?<![.!?:。…>])<\/(h\d|li)>(?=\s*\S)/g, ' ·$&');

async function textOf(db: Db, { field, value }: Leaf, locale: string): Promise<string> {
  if (value === '') return '';
  if (field.extension?.index) return field.extension.index(asScalar(value), locale);
  if (!holdsFiles(field)) return textOfValue(field, isMarkup(field) ? withSeparators(asText(value)) : value);
  // A library's item is no stored file, and is found by itself.
  const files = await db.storedFile.findMany({ where: { id: { in: fileIdsOf(value) } }, orderBy: { id: 'asc' } });
  const texts = [];
  for (const file of files) texts.push(await textOfFile(file));
  return texts.join(' ');
}

/** The default persister. The introduction comes first, since a snippet without a match is the text's beginning. */
export async function itemText(db: Db, item: Item, source: SourceDefinition): Promise<ItemDocument> {
  const stored = source.allFields.filter(({ origin }) => origin === 'stored');
  const rank = ({ roles }: FieldDefinition): number =>
    (roles.includes('isIntroduction') ? 2 : 0) + (roles.includes('isDetail') ? 1 : 0);
  const searched = stored.filter(isSearched).sort((a, b) => rank(b) - rank(a));
  const isTitle = ({ roles }: FieldDefinition): boolean => roles.includes('isPrimaryName');
  const passages = [];
  for (const field of searched.filter((candidate) => !isTitle(candidate))) {
    const texts = [];
    for (const leaf of leavesOf([field], item.fields)) {
      if (isSearched(leaf.field)) texts.push(await textOf(db, leaf, item.locale));
    }
    passages.push({ text: texts.join(' · '), weight: field.search?.weight });
  }
  const topics = stored.flatMap((field) => {
    const isTags = field.roles.includes('isTags');
    if (!isTags && !field.search?.isFacet) return [];
    const texts = leavesOf([field], item.fields).map(({ value }) => asText(value));
    return isTags ? texts.flatMap((text) => text.split(',')) : texts;
  });
  return { title: textOfRole(item, source, 'isPrimaryName'), passages, topics };
}

export function tidyTopics(topics: string[]): string[] {
  const tidy = topics.map((topic) =>
    topic
      .replace(/\p{Cc}/gu, ' ')
      .trim()
      .slice(0, MAX_TOPIC_LENGTH)
      .toWellFormed(),
  );
  return [...new Set(tidy)].filter(Boolean).slice(0, MAX_TOPICS);
}
