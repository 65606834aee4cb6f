// What the columns of a file can fill, and the names that they go by.
import { type Catalog, fieldWithRole, localize, type SourceDefinition } from '@/lib/definitions/catalog';
import { FIELD_TYPES, type FieldDefinition, type FieldType, instantType, plainField } from '@/lib/definitions/fields';
import { SNIPPET_SERVICE } from '@/lib/features/snippets';
import { type Collection, storedFields } from '@/lib/model/content';
import { LINK_COLUMNS } from './read-link';

/** A field of the service, or something that every item has. */
export interface Target {
  id: string;
  isField: boolean;
  field: FieldDefinition;
  /** Its labels, in every language. */
  names: string[];
  /** What a database calls it. A column with such a name gives way to one with its id or its label. */
  aliases: string[];
}

/** Likely spellings, beside those that the definitions declare. */
const PAGE_ALIASES: Record<string, string[]> = {
  layout: ['layoutId', 'layoutPageId', 'pageLayout'],
  primaryContent: ['isPrimaryContent'],
  seoDescription: ['introduction'],
};

const SNIPPET_ALIASES: Record<string, string[]> = {
  html: ['content', 'htmlContent', 'htmlCode', 'code'],
  place: ['location'],
  isPublished: ['enabled', 'active'],
};

function itemTarget(id: string, type: FieldType = FIELD_TYPES.string, aliases: string[] = []): Target {
  const field = plainField(id, 'string', { type });
  return { id, field, isField: false, names: [], aliases };
}

function itemTargets(source: SourceDefinition): Target[] {
  const key = fieldWithRole(source, 'isPrimaryKey');
  const hasLinks = source.isPageTree && fieldWithRole(source, 'isLink');
  const links = hasLinks ? Object.entries(LINK_COLUMNS) : [];
  return [
    itemTarget('id', FIELD_TYPES.string, key ? [key.id, key.column] : []),
    itemTarget('contentId'),
    itemTarget('serviceInstanceId'),
    itemTarget('locale'),
    itemTarget('slug'),
    itemTarget('publishStartDate', instantType),
    itemTarget('publishEndDate', instantType),
    ...(source.isContent ? [itemTarget('isPublished', FIELD_TYPES.boolean)] : []),
    ...links.map(([id, aliases]) => itemTarget(id, FIELD_TYPES.string, aliases)),
  ];
}

export function targetsOf({ source, service }: Collection, catalog: Catalog): Target[] {
  const locales = [...catalog.strings.keys(), ...service.strings.keys()];
  const fields = storedFields(source).map((field): Target => {
    const names = locales.map((locale) => localize(field.name, locale, service.strings, catalog.strings));
    const aliases = field.aliases?.flatMap(({ name, prefix }) => (prefix ? [] : name)) ?? [];
    return { id: field.id, field, isField: true, names, aliases };
  });
  const own = itemTargets(source).filter(({ id }) => id === 'id' || !fields.some((field) => field.id === id));
  const ofService = new Map([
    ...Object.entries(source.isPageTree ? PAGE_ALIASES : {}),
    ...Object.entries(service.id === SNIPPET_SERVICE ? SNIPPET_ALIASES : {}),
  ]);
  return [...fields, ...own].map((target) => {
    const declared = source.allFields.filter(({ id }) => id === target.id).map(({ column }) => column);
    return { ...target, aliases: [...target.aliases, ...declared, ...(ofService.get(target.id) ?? [])] };
  });
}
