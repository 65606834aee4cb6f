// What channels, pages and service instances have in common in their files.
import { message } from '@/lib/base/language';
import { groupBy } from '@/lib/base/platform';
import type { XmlElement } from '@/lib/base/xml';
import { isTrue } from '@/lib/definitions/catalog';
import { PATTERN_PROPERTY } from '@/lib/model/urls';
import { type Bundle, PRINCIPAL_TYPES } from '../bundle/bundle';

export type Reading = Required<Pick<Bundle, 'principals' | 'notes' | 'maskedIds'>>;

export const placeIn = ({ file, line }: XmlElement): string => `${file}:${line}`;

/** With the white space at its ends. */
export const exactText = (element: XmlElement): string =>
  element.content.filter((node) => typeof node === 'string').join('');

export const textAt = (element: XmlElement, path: string): string | null => element.first(path)?.text || null;

export const idAt = (element: XmlElement, path: string): string => textAt(element, path)?.toUpperCase() ?? '';

export const flagAt = (element: XmlElement, path: string): boolean => isTrue(element.first(path)?.text);

export function readPrincipal({ principals }: Reading, { attributes, text }: XmlElement): string {
  const id = (attributes['principal-id'] ?? attributes.id ?? text).toUpperCase();
  const type = PRINCIPAL_TYPES.find((each) => each === attributes['principal-type']);
  if (type) principals.set(id, { type, name: attributes['principal-name'] });
  return id;
}

function readAccess(reading: Reading, element: XmlElement): object | null {
  const list = element.first('access-control-list');
  if (!list) return null;
  // LumisXP may write permissions as bit masks, which are counted and left out.
  let masks = 0;
  function readPermissions(entry: XmlElement, name: string): string[] {
    const words = textAt(entry, name)?.split(/[\s,]+/) ?? [];
    const isMask = (each: string): boolean => /^-?\d+$/.test(each);
    masks += words.filter((each) => isMask(each) && each !== '0').length;
    return words.filter((each) => !isMask(each));
  }
  const entries = list
    .all('entries/entry')
    .map((entry) => ({
      principalId: readPrincipal(reading, entry),
      allow: readPermissions(entry, 'allow-permissions'),
      deny: readPermissions(entry, 'deny-permissions'),
    }))
    .filter(({ allow, deny }) => allow.length + deny.length > 0);
  if (masks > 0) {
    reading.maskedIds.add(idAt(element, 'id'));
    reading.notes.push(message('import_bit_masks', { file: placeIn(list), count: masks }));
  }
  const inheritFlag = ['inherit', 'inherits', 'inherited']
    .map((name) => textAt(list, name) ?? list.attributes[name])
    .find(Boolean);
  const inherits = isTrue(inheritFlag, true);
  return inherits && entries.length === 0 ? null : { inherits, entries };
}

/** Reads what every node has: its id, name, properties and access list. */
export function readNodeBasics(reading: Reading, element: XmlElement): object {
  const pairs = element
    .all('property-bag/property')
    .map((each) => [each.attributes.name, each.all('default-values/value').map(exactText)]);
  const cached = textAt(element, 'cache-pages');
  const pattern = element.first('friendly-url-pattern');
  if (cached === 'ENABLED' || cached === 'DISABLED') pairs.push(['cachePages', [String(cached === 'ENABLED')]]);
  if (pattern) pairs.push([PATTERN_PROPERTY, [exactText(pattern)]]);
  // A dependency becomes a property that is named by its type, such as `media_repository`.
  for (const [type, dependencies] of groupBy(element.all('dependencies/dependency'), (each) => each.attributes.type)) {
    const ids = dependencies.map((each) => idAt(each, 'service-instance-id')).filter(Boolean);
    if (type && ids.length > 0) pairs.push([type, ids]);
  }
  const properties: unknown = Object.fromEntries(pairs);
  return { id: textAt(element, 'id'), name: textAt(element, 'name'), properties, access: readAccess(reading, element) };
}

/** Reads what a channel and a page have in common. */
export function readNode(reading: Reading, element: XmlElement): object {
  const textsOf = (owner: XmlElement): object =>
    Object.fromEntries(
      ['name', 'slug', 'description'].flatMap((name) => owner.all(name).map((each) => [name, exactText(each)])),
    );
  const translations = element.all('translations/translation').map((each) => [each.attributes.locale, textsOf(each)]);
  return {
    ...readNodeBasics(reading, element),
    slug: null,
    description: null,
    ...textsOf(element),
    translations: Object.fromEntries(translations) as object,
    position: Number(textAt(element, 'position') ?? 0),
    // LumisXP's templates of channels are no part of a site.
    hidden: flagAt(element, 'hidden') || (element.name === 'channel' && flagAt(element, 'template')),
  };
}
