import type { Blueprint, BlueprintField, Words } from './blueprint';

export interface PlacedField {
  field: BlueprintField;
  /** Where it is in the blueprint, such as `fields.2.members.0`. */
  place: string;
  /** Its id after those of the fields around it, such as `speakers.speaker`. */
  path: string;
  depth: number;
}

/** What Portico itself keeps with an item, or reads from a page's address. */
// prettier-ignore
const RESERVED_IDS = [
  'id', 'contentId', 'serviceInstanceId', 'language', 'workflowState', 'isPublished', 'publishStartDate',
  'publishEndDate', 'publishToPrincipals', 'publishToServiceInstances', 'slug', 'createdDate', 'lastModifiedDate',
  'createdBy', 'highlight', 'highlightEndDate', 'primaryContent', 'tags', 'categorization', 'association', 'seoTitle',
  'seoDescription', 'seoNoIndex', 'locale', 'version',
].map((id) => id.toLowerCase());

export const isReservedFieldId = (id: string): boolean =>
  RESERVED_IDS.includes(id.toLowerCase()) || /^lum[A-Z]/.test(id) || id in Object.prototype;

function placed(fields: BlueprintField[], place: string, parent?: PlacedField): PlacedField[] {
  return fields.flatMap((field, index) => {
    const path = parent ? `${parent.path}.${field.id}` : field.id;
    const own = { field, place: `${place}.${index}`, path, depth: parent ? parent.depth + 1 : 0 };
    return [own, ...placed(field.members ?? [], `${own.place}.members`, own)];
  });
}

/** Through all steps, sections and members, in their order. */
export function allFieldsOf(blueprint: Blueprint): PlacedField[] {
  if (blueprint.kind !== 'form') return placed(blueprint.fields, 'fields');
  return blueprint.steps.flatMap(({ sections }, step) =>
    sections.flatMap(({ fields }, section) => placed(fields, `steps.${step}.sections.${section}.fields`)),
  );
}

/** Without those inside others. */
export const fieldsOf = (blueprint: Blueprint): BlueprintField[] =>
  allFieldsOf(blueprint).flatMap(({ field, depth }) => (depth === 0 ? field : []));

/** The text in a locale, or else in its language, in English, or in any. */
export function wordsIn(words: Words | undefined, locale = 'en_US'): string {
  const written = Object.entries(words ?? {}).filter(([, text]) => text.trim());
  const startingWith = (prefix: string): string | undefined => written.find(([name]) => name.startsWith(prefix))?.[1];
  return startingWith(locale) ?? startingWith(locale.slice(0, 2)) ?? startingWith('en') ?? startingWith('') ?? '';
}
