// LumisXP repeats a template's interface instances on each page, and marks the slot that a page fills with one of its own.
// Here a page inherits its template's, and has only its own, and those that it gives another style or setting.
import { isDeepStrictEqual } from 'node:util';
import { message } from '@/lib/base/language';
import { groupBy } from '@/lib/base/platform';
import { parseXml, type XmlElement } from '@/lib/base/xml';
import { REPLACES_PROPERTY } from '@/lib/model/structure';
import { SLOT_SERVICE } from '../lumisxp/built-ins';
import { exactText, idAt, placeIn, type Reading, textAt } from './read-parts';

const SLOT = `${SLOT_SERVICE}.interfaceHolder`;

/** A page's own instances follow their slot in steps so small that they stay before the template's next one. */
const STEP_IN_TEMPLATE = 1 / 1024;

interface Place {
  holder: string;
  position: number;
}

interface Instance extends Place {
  id: string;
  serviceInstanceId: string | null;
  interfaceId: string | null;
  styleId: string | null;
  properties: Record<string, string[]>;
}

interface Placements {
  own: Instance[];
  /** What each of its instances and its templates' is stored as. A copy that changes nothing is its original. */
  stored: Map<string, Instance>;
  /** Of all its instances and its templates', by id. */
  places: Map<string, Place>;
  slots: Place[];
  /** The elements behind `places`. */
  elements: Map<string, XmlElement>;
}

/** For each instance, in order: the ids of the holders and instances around it, the nearest first. */
function readLayout(page: XmlElement): Map<string, string[]> {
  const layout = page.first('layout');
  const found = new Map<string, string[]>();
  function walk({ name, attributes: { id }, elements }: XmlElement, around: string[]): void {
    if (name === 'interface' && id) found.set(id.toUpperCase(), around);
    for (const child of elements) walk(child, id ? [id, ...around] : around);
  }
  if (!layout) return found;
  // The layout is either XML in a text, or the element's own children.
  const embedded =
    layout.text && parseXml(Buffer.from(layout.text.replace(/^<\?xml[^>]*>/, '')), `${page.file} <layout>`);
  walk(embedded || layout, []);
  return found;
}

/** In the order of the layout. Those that it does not name come last. */
function instancesInOrder(page: XmlElement, layout: Map<string, string[]>): XmlElement[] {
  const order = [...layout.keys()];
  function rank(element: XmlElement): number {
    const index = order.indexOf(idAt(element, 'id'));
    return index < 0 ? order.length : index;
  }
  return page.all('interface-instances/interface-instance').sort((a, b) => rank(a) - rank(b));
}

function readInterfaceInstance(element: XmlElement, place: Place): Instance {
  const properties = groupBy(element.all('custom-properties/custom-property'), ({ attributes }) => attributes.name);
  return {
    id: idAt(element, 'id'),
    ...place,
    serviceInstanceId: textAt(element, 'service-instance-id'),
    interfaceId: textAt(element, 'interface-id'),
    styleId: textAt(element, 'applied-interface-style-id'),
    properties: Object.fromEntries([...properties].map(([name, values]) => [name ?? '', values.map(exactText)])),
  };
}

const isSlot = (element: XmlElement | undefined): boolean => !!element && textAt(element, 'interface-id') === SLOT;

/** Undefined unless a page's copy has a style or a setting that the template's instance has not. */
function replacementOf(original: Instance, copy: Instance): Instance | undefined {
  const styleId = copy.styleId ?? original.styleId;
  const properties = { ...original.properties, ...copy.properties };
  const hasSameStyle = styleId?.toUpperCase() === original.styleId?.toUpperCase();
  if (hasSameStyle && isDeepStrictEqual(properties, original.properties)) return undefined;
  return { ...original, id: copy.id, styleId, properties: { ...properties, [REPLACES_PROPERTY]: [original.id] } };
}

const hasSettings = ({ styleId, properties }: Instance): boolean => !!styleId || Object.keys(properties).length > 0;

/** Returns what reads a page's own interface instances. */
export function placementReader(reading: Reading, pages: XmlElement[]): (page: XmlElement) => object[] {
  const byId = new Map(pages.map((page) => [idAt(page, 'id'), page]));
  const cache = new Map<XmlElement, Placements>();
  function read(page: XmlElement): Placements {
    const cached = cache.get(page);
    if (cached) return cached;
    const result: Placements = { own: [], stored: new Map(), places: new Map(), slots: [], elements: new Map() };
    cache.set(page, result);
    const template = byId.get(idAt(page, 'parent-template-id'));
    const inherited = template && read(template);
    const places = new Map(inherited?.places);
    result.places = places;
    result.elements = new Map(inherited?.elements);
    result.stored = new Map(inherited?.stored);
    const overriding: XmlElement[] = [];
    const layout = readLayout(page);
    const step = template ? STEP_IN_TEMPLATE : 1;
    const lastPositions = new Map<string, number>();

    for (const element of instancesInOrder(page, layout)) {
      const id = idAt(element, 'id');
      const parentId = idAt(element, 'parent-interface-instance-id');
      const parent = result.elements.get(parentId);
      // What fills a slot may name it as its parent, and is no copy of it.
      const fillsSlot = isSlot(parent) && !isSlot(element);
      const copyOf = fillsSlot ? '' : parentId;
      const writtenPosition = textAt(element, 'position');
      const around = layout.get(id) ?? [];
      const enclosing = around.map((outerId) => places.get(outerId.toUpperCase())).find(Boolean);
      const defaultSlot = around[0] ? undefined : inherited?.slots[0];
      const slot = (fillsSlot ? places.get(parentId) : undefined) ?? enclosing ?? defaultSlot;
      const holder = slot?.holder ?? around[0] ?? 'content';
      const filled = slot ?? inherited?.slots.find((each) => each.holder === holder);
      const after = Math.max(lastPositions.get(holder) ?? 0, filled?.position ?? 0);
      const position = writtenPosition === null ? after + step : Number(writtenPosition);
      const place = places.get(copyOf) ?? { holder, position };
      places.set(id, place);
      result.elements.set(id, (copyOf && parent) || element);
      lastPositions.set(place.holder, place.position);
      const instance = readInterfaceInstance(element, place);
      const original = result.stored.get(copyOf);
      if (isSlot(element)) {
        result.slots.push(place);
      } else if (original) {
        const replacement = replacementOf(original, instance);
        if (replacement) result.own.push(replacement);
        result.stored.set(id, replacement ?? original);
      } else if (copyOf) {
        // Its original is outside the export, or was passed over.
        if (hasSettings(instance)) overriding.push(element);
      } else if (instance.serviceInstanceId) {
        result.own.push(instance);
        result.stored.set(id, instance);
      } else {
        const interfaceId = textAt(element, 'interface-id') ?? '';
        reading.notes.push(message('import_interface_passed_over', { place: placeIn(element), interfaceId }));
      }
    }
    const [first] = overriding;
    if (first) {
      reading.notes.push(message('import_template_overrides', { file: placeIn(first), count: overriding.length }));
    }
    // A template that is built on another passes on the slots that it does not repeat.
    result.slots.push(...(inherited?.slots ?? []));
    return result;
  }
  return (page) => read(page).own;
}
