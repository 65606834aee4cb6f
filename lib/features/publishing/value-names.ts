// An id tells a reader nothing, so choices, files, items and pages go by their names.
import { type Actor, type Db, isId } from '@/lib/base/platform';
import { type Catalog, localize } from '@/lib/definitions/catalog';
import { asText, type Block, fileIdsOf, holdsFiles, type Leaf, type Regional } from '@/lib/definitions/fields';
import { can } from '@/lib/model/access';
import { findItems, sourceOfItem, textOfRole, type View } from '@/lib/model/content';
import { findExactFiles, findReadableFiles, infoOf } from '@/lib/model/media';
import type { Structure } from '@/lib/model/structure';

export interface Reader extends Regional {
  db: Db;
  actor: Actor;
  structure: Structure;
  catalog: Catalog;
  view: View;
  /** Of the item, which may not be the reader's own. */
  itemLocale: string;
  /** The values are from a form, so no save has checked that their files may be seen. */
  isUnsaved?: boolean;
}

async function nameFiles(ids: string[], reader: Reader): Promise<string> {
  const files = reader.isUnsaved ? await findReadableFiles(reader, ids) : await findExactFiles(reader.db, ids);
  const infos = [...files.values()].map((file) => infoOf(file));
  return infos.map(({ name, summary }) => `${name} (${summary})`).join(', ') || reader.localize('STR_FILE_MISSING');
}

async function titleOfItem(id: string, reader: Reader): Promise<string | undefined> {
  const translations = await findItems(reader.db, { view: reader.view, ids: [id] });
  const related = translations.find(({ locale }) => locale === reader.itemLocale) ?? translations[0];
  const source = related && sourceOfItem(reader, related);
  return source && textOfRole(related, source, 'isPrimaryName');
}

function nameInStructure(id: string, reader: Reader): string | undefined {
  const { pages, channels, serviceInstances } = reader.structure.rows;
  const node = [...pages, ...channels, ...serviceInstances].find((candidate) => candidate.id === id);
  return node && can(reader, 'VIEW', id) ? node.name : undefined;
}

export async function nameOfValue({ field, value }: Leaf, reader: Reader): Promise<string | undefined> {
  const text = asText(value);
  const option = field.options.find((candidate) => candidate.value === text);
  if (option) return reader.localize(option.text);
  const fileIds = holdsFiles(field) ? fileIdsOf(value) : [];
  if (fileIds.length > 0) return nameFiles(fileIds, reader);
  if (field.lookup) return titleOfItem(text, reader);
  if (field.type.namesItem) return (await titleOfItem(text, reader)) ?? reader.localize('STR_CHOICE_GONE');

  const [target] = isId(text) || field.type.appearance === 'link' ? field.type.references(value, field) : [];
  if (!target) return undefined;
  return target.kind === 'item' ? titleOfItem(target.id, reader) : nameInStructure(target.id, reader);
}

/** For a block that places one of a service's interfaces. */
export function nameOfInterface({ fields }: Block, { structure, catalog, locale }: Reader): string | undefined {
  const instance = structure.rows.serviceInstances.find(({ id }) => id === fields.serviceInstanceId);
  const service = instance && catalog.services.get(instance.serviceId);
  const placed = service?.interfaces.find(({ id, ownId }) => fields.interfaceId === id || fields.interfaceId === ownId);
  return service && placed && localize(placed.name, locale, service.strings, catalog.strings);
}

/** In the words of whichever theme or service offers the choice. */
export function nameChoice(
  { type, choices }: Block,
  id: string,
  { catalog, locale }: Reader,
): { name: string; text: string } {
  const value = choices?.[id];
  for (const { blocks, strings } of [...catalog.themes.values(), ...catalog.services.values()]) {
    const choice = blocks.find((block) => block.id === type)?.choices.find((candidate) => candidate.id === id);
    const option = choice?.options.find((candidate) => value === undefined || candidate.value === value);
    if (!choice || !option) continue;
    const inWords = (key: string): string => localize(key, locale, strings, catalog.strings);
    return { name: inWords(choice.name), text: inWords(option.text) };
  }
  return { name: id, text: value ?? '' };
}
