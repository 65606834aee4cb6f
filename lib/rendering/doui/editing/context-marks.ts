import { type DefaultTreeAdapterTypes as Tree, serialize } from 'parse5';
import { CONTENT_MARK, INTERFACE_MARK, ITEM_PARAMETER } from '@/lib/base/routing';
import { isTrue } from '@/lib/definitions/catalog';
import { isMarkup } from '@/lib/definitions/fields';
import { parseHtmlFragment } from '@/lib/definitions/layouts';
import { can } from '@/lib/model/access';
import type { PropertyBag } from '@/lib/model/structure';
import type { InterfaceRequest } from '../request';
import { allControls, type RenderedInterface, type Row } from '../views';

export const allowsContextEditing = ({ properties }: { properties: PropertyBag }): boolean =>
  isTrue(properties.inContextEdit?.[0], true);

/** Any one of the interface, its instance and its place on the page can turn it off. */
function isMarked(request: InterfaceRequest): boolean {
  const { definition, instance, placed, isEditing } = request;
  if (!isEditing || !placed || !definition.inContextEditSupported) return false;
  return allowsContextEditing(instance) && allowsContextEditing(placed) && can(request, 'SIGNED_IN');
}

/** Tells the rows that this person edits in context. */
export function isEditableIn(request: InterfaceRequest): (row: Row) => boolean {
  const { definition, instance } = request;
  const isStored = definition.sources[0]?.storage === 'portal';
  const editsRows = isStored && isMarked(request) && can(request, 'EDIT_SERVICE_INSTANCE_CONTENT', instance.id);
  return ({ version }) => editsRows && version !== undefined;
}

function elementsIn({ childNodes }: Tree.ParentNode): Tree.Element[] {
  return childNodes.flatMap((node) =>
    'tagName' in node ? [node, ...elementsIn('content' in node ? node.content : node)] : [],
  );
}

const attributeOf = ({ attrs }: Tree.Element, name: string): string | undefined =>
  attrs.find((attribute) => attribute.name === name)?.value;

/** A piece of an interface's own HTML, with the way to replace it. */
interface Markup {
  html: string;
  replace: (html: string) => void;
}

function markupAt<Key extends string>(owner: Partial<Record<Key, string>>, key: Key): Markup {
  return {
    html: owner[key] ?? '',
    replace: (html) => {
      owner[key] = html;
    },
  };
}

function markupOf(rendered: RenderedInterface): Markup[] {
  const ofViews = allControls(rendered.controls).flatMap(({ view }) => {
    if (view?.kind === 'html') return markupAt<'html'>(view, 'html');
    if (view?.kind !== 'list' && view?.kind !== 'details') return [];
    const ids = view.fields.filter(isMarkup).map(({ id }) => id);
    return view.rows.flatMap(({ values }) => ids.map((id) => markupAt(values, id)));
  });
  return rendered.html === undefined ? ofViews : [markupAt<'html'>(rendered, 'html'), ...ofViews];
}

/** Marks each link that leads to an item with that item's id. */
function markLinks(elements: Tree.Element[], items: Row[], linkedIds: Map<string, string>): void {
  const idsByHref = new Map(linkedIds);
  for (const { id, href } of items) {
    if (href) idsByHref.set(href, id);
  }
  const itemParameter = new RegExp(`[?&]${ITEM_PARAMETER}=(\\w+)`);
  for (const link of elements.filter(({ tagName }) => tagName === 'a')) {
    const href = attributeOf(link, 'href') ?? '';
    const path = href.replace(/[?#].*/s, '');
    const value = itemParameter.exec(href)?.[1] ?? idsByHref.get(href) ?? idsByHref.get(path);
    if (value) link.attrs.push({ name: CONTENT_MARK, value });
  }
}

function removeMarks(rendered: RenderedInterface): void {
  for (const { html, replace } of markupOf(rendered).filter((piece) => /lumis:|xmlns:lumis/i.test(piece.html))) {
    const fragment = parseHtmlFragment(html);
    for (const element of elementsIn(fragment)) {
      element.attrs = element.attrs.filter(({ name }) => ![CONTENT_MARK, INTERFACE_MARK, 'xmlns:lumis'].includes(name));
    }
    replace(serialize(fragment));
  }
}

/**
 * Adds the marks of context editing, unless the interface wrote that kind itself. Outside that mode it removes even those.
 * @param linkedIds the item behind each friendly URL in its rich texts
 */
export function applyMarks(
  request: InterfaceRequest,
  rendered: RenderedInterface,
  linkedIds: Map<string, string>,
): void {
  if (!isMarked(request)) return removeMarks(rendered);
  const pieces = markupOf(rendered).map(({ html, replace }) => ({ replace, fragment: parseHtmlFragment(html) }));
  const elements = pieces.flatMap(({ fragment }) => elementsIn(fragment));
  const valuesOfMark = (mark: string): string[] => elements.flatMap((element) => attributeOf(element, mark) ?? []);
  const canEdit = can(request, 'EDIT_SERVICE_INSTANCE_CONTENT', request.instance.id);
  const rows: Row[] = allControls(rendered.controls).flatMap(({ view }) =>
    view && 'rows' in view && view.kind !== 'adminList' ? view.rows : [],
  );
  const items = rows.filter(isEditableIn(request));

  if (valuesOfMark(CONTENT_MARK).length === 0) {
    markLinks(elements, items, linkedIds);
    for (const row of items) row.isMarked = true;
    for (const { fragment, replace } of pieces) replace(serialize(fragment));
  }
  const rowIds = items.map(({ id }) => id);
  rendered.marks = {
    own: canEdit && valuesOfMark(INTERFACE_MARK).length === 0 ? rendered.id : undefined,
    interfaceIds: [rendered.id, ...valuesOfMark(INTERFACE_MARK)],
    contentIds: [...rowIds, ...valuesOfMark(CONTENT_MARK)],
    rowIds: rendered.html === undefined ? [] : rowIds.filter((id) => !valuesOfMark(CONTENT_MARK).includes(id)),
  };
}
