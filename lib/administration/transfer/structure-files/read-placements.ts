// LumisXP repeats a template's interface instances on each page, and marks the slot that a page fills with one of its own.
// Here a page inherits its template's, and has only its own.
import { message } from '@/lib/base/language';
import { groupBy } from '@/lib/base/platform';
import { parseXml, type XmlElement } from '@/lib/base/xml';
import { exactText, textAt, type Reading } from './read-parts';

const SLOT = 'lumis.service.portalmanagement.serviceinterfaceinstance.interfaceHolder';

interface Place {
  holder: string;
  position: number;
}

interface Placements {
  own: object[];
  /** Of all its instances and its templates', by id. */
  places: Map<string, Place>;
  slots: Place[];
}

const idAt = (element: XmlElement, path: string): string => textAt(element, path)?.toUpperCase() ?? '';

/** For each instance, in order: the ids of the holders and instances around it, the nearest first. */
function readLayout(page: XmlElement): Map<string, string[]> {
  const given = page.first('layout');
  const found = new Map<string, string[]>();
  function walk({ name, attributes: { id }, elements }: XmlElement, around: string[]): void {
    if (name === 'interface' && id) found.set(id.toUpperCase(), around);
    for (const child of elements) walk(child, id ? [id, ...around] : around);
  }
  const inner = given?.text && parseXml(Buffer.from(given.text.replace(/^<\?xml[^>]*>/, '')), `${page.file} <layout>`);
  if (given) walk(inner || given, []);
  return found;
}

/** Returns what reads a page's own interface instances. */
export function placementReader(reading: Reading, pages: XmlElement[]): (page: XmlElement) => object[] {
  const byId = new Map(pages.map((page) => [idAt(page, 'id'), page]));
  const known = new Map<XmlElement, Placements>();
  function read(page: XmlElement): Placements {
    const earlier = known.get(page);
    if (earlier) return earlier;
    const result: Placements = { own: [], places: new Map(), slots: [] };
    known.set(page, result);
    const template = byId.get(idAt(page, 'parent-template-id'));
    const inherited = template && read(template);
    const places = (result.places = new Map(inherited?.places));
    const layout = readLayout(page);
    const order = [...layout.keys(), ''];
    const rank = (element: XmlElement): number => (order.indexOf(idAt(element, 'id')) + order.length) % order.length;
    const last = new Map<string, number>();

    for (const element of page.all('interface-instances/interface-instance').sort((a, b) => rank(a) - rank(b))) {
      const id = idAt(element, 'id');
      const copyOf = idAt(element, 'parent-interface-instance-id');
      const given = textAt(element, 'position');
      const around = layout.get(id) ?? [];
      const isSlot = textAt(element, 'interface-id') === SLOT;
      const slot =
        around.map((each) => places.get(each.toUpperCase())).find(Boolean) ??
        (around[0] ? undefined : inherited?.slots[0]);
      const holder = slot?.holder ?? around[0] ?? 'content';
      const filled = slot ?? inherited?.slots.find((each) => each.holder === holder);
      const after = Math.max(last.get(holder) ?? 0, filled?.position ?? 0);
      const position = given === null ? after + (template ? 1 / 1024 : 1) : Number(given);
      const place = places.get(copyOf) ?? { holder, position };
      places.set(id, place);
      last.set(place.holder, place.position);
      if (isSlot) result.slots.push(place);
      if (isSlot || copyOf) continue;

      const properties = groupBy(element.all('custom-properties/custom-property'), ({ attributes }) => attributes.name);
      result.own.push({
        id,
        ...place,
        serviceInstanceId: textAt(element, 'service-instance-id'),
        interfaceId: textAt(element, 'interface-id'),
        styleId: textAt(element, 'applied-interface-style-id'),
        properties: Object.fromEntries([...properties].map(([name, values]) => [name ?? '', values.map(exactText)])),
      });
    }
    const overrides = page
      .all('interface-instances/interface-instance')
      .filter((each) => each.first('parent-interface-instance-id') && each.first('custom-properties/custom-property'));
    if (overrides.length > 0)
      reading.notes.push(message('import_template_overrides', { file: page.file, count: overrides.length }));
    return result;
  }
  return (page) => read(page).own;
}
