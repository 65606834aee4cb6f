import { parseFragment, serialize, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import { isMarkup } from '@/lib/definitions/fields';
import { can } from '@/lib/model/access';
import { isTrue } from '@/lib/definitions/catalog';
import { CONTENT_MARK, INTERFACE_MARK, ITEM_PARAMETER } from '@/lib/base/routing';
import type { PropertyBag } from '@/lib/model/structure';
import type { InterfaceRequest } from '../request';
import { allControls, type RenderedInterface, type Row } from '../views';

export const allowsContextEditing = ({ properties }: { properties: PropertyBag }): boolean =>
  isTrue(properties.inContextEdit?.[0], true);

/** Any one of the interface, its instance and its place on the page can turn it off. */
function isMarked(request: InterfaceRequest): boolean {
  const { definition, instance, placed, isEditing } = request;
  return (
    !!isEditing &&
    !!placed &&
    definition.inContextEditSupported &&
    [instance, placed].every(allowsContextEditing) &&
    can(request, 'SIGNED_IN')
  );
}

function elementsIn({ childNodes }: Tree.ParentNode): Tree.Element[] {
  return childNodes.flatMap((node) =>
    'tagName' in node ? [node, ...elementsIn('content' in node ? node.content : node)] : [],
  );
}

const attributeOf = ({ attrs }: Tree.Element, name: string): string | undefined =>
  attrs.find((each) => each.name === name)?.value;

/** Each piece of an interface's own HTML, with the way to replace it. */
function markupOf(rendered: RenderedInterface): { html: string; set: (html: string) => void }[] {
  const ofViews = allControls(rendered.controls).flatMap(({ view }) => {
    if (view?.kind === 'html') return { html: view.html, set: (html: string) => (view.html = html) };
    if (view?.kind !== 'list' && view?.kind !== 'details') return [];
    const ids = view.fields.filter(isMarkup).map(({ id }) => id);
    return view.rows.flatMap(({ values }) =>
      ids.map((id) => ({ html: values[id] ?? '', set: (html: string) => (values[id] = html) })),
    );
  });
  return rendered.html === undefined
    ? ofViews
    : [{ html: rendered.html, set: (html) => (rendered.html = html) }, ...ofViews];
}

function removeMarks(rendered: RenderedInterface): void {
  for (const { html, set } of markupOf(rendered).filter((piece) => /lumis:|xmlns:lumis/i.test(piece.html))) {
    const fragment = parseFragment(html);
    for (const element of elementsIn(fragment))
      element.attrs = element.attrs.filter(({ name }) => ![CONTENT_MARK, INTERFACE_MARK, 'xmlns:lumis'].includes(name));
    set(serialize(fragment));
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
  const pieces = markupOf(rendered).map(({ html, set }) => ({ set, fragment: parseFragment(html) }));
  const elements = pieces.flatMap(({ fragment }) => elementsIn(fragment));
  const written = (mark: string): string[] => elements.flatMap((element) => attributeOf(element, mark) ?? []);
  const [source] = request.definition.sources;
  const edits = can(request, 'EDIT_SERVICE_INSTANCE_CONTENT', request.instance.id);
  const rows: Row[] = allControls(rendered.controls).flatMap(({ view }) =>
    view && 'rows' in view && view.kind !== 'adminList' ? view.rows : [],
  );
  const items = edits && source?.storage === 'portal' ? rows.filter(({ version }) => version !== undefined) : [];

  if (written(CONTENT_MARK).length === 0) {
    const byHref = new Map([...linkedIds, ...items.flatMap(({ id, href }) => (href ? [[href, id] as const] : []))]);
    for (const link of elements.filter(({ tagName }) => tagName === 'a')) {
      const href = attributeOf(link, 'href') ?? '';
      const value =
        new RegExp(`[?&]${ITEM_PARAMETER}=(\\w+)`).exec(href)?.[1] ??
        byHref.get(href) ??
        byHref.get(href.replace(/[?#].*/s, ''));
      if (value) link.attrs.push({ name: CONTENT_MARK, value });
    }
    for (const row of items) row.isMarked = true;
    for (const { fragment, set } of pieces) set(serialize(fragment));
  }
  const rowIds = items.map(({ id }) => id);
  rendered.marks = {
    own: edits && written(INTERFACE_MARK).length === 0 ? rendered.id : undefined,
    interfaceIds: [rendered.id, ...written(INTERFACE_MARK)],
    contentIds: [...rowIds, ...written(CONTENT_MARK)],
    rowIds: rendered.html === undefined ? [] : rowIds.filter((id) => !written(CONTENT_MARK).includes(id)),
  };
}
