import type { ElementContent } from 'hast';
import type { Insertion } from '@/lib/base/expressions';
import { groupBy } from '@/lib/base/platform';
import { isShownAsHtml } from '@/lib/definitions/fields';
import {
  belongsInHead,
  hasScripts,
  type Layout,
  parseRepeatedHtml,
  parseVerbatim,
  splitSkipLink,
} from '@/lib/definitions/layouts';
import { allControls, type RenderedInterface, type View } from '@/lib/rendering/doui';

const SCRIPT_OR_HANDLER = /<script|<[^<>]+\son\w+=/i;

/** That of blocks may come from a theme's views. */
function htmlOf(view?: View): string[] {
  if (view?.kind === 'html') return [view.html];
  if (view?.kind !== 'details' && view?.kind !== 'list') return [];
  return view.fields.filter(isShownAsHtml).flatMap(({ id }) => view.rows.map(({ values }) => values[id] ?? ''));
}

function nodesOf({ html, isVerbatim }: Insertion): ElementContent[] {
  return isVerbatim ? parseVerbatim(html) : parseRepeatedHtml(html);
}

/** Adds what the layout and the styles asked for with `lum_beforeWrite`, and then the website's own, once for each key. */
export function withInsertions(layout: Layout, placed: RenderedInterface[], additions: Insertion[] = []): Layout {
  const interfaces = placed.flatMap((rendered) => [rendered, ...(rendered.nested ?? [])]);
  const requested = [layout, ...interfaces].flatMap(({ insertions = [] }) => insertions).concat(additions);
  const unique = [...groupBy(requested, ({ key }) => key).values()].flatMap((sameKey) => sameKey.slice(0, 1));
  const nodesAt = (position: Insertion['position']): ElementContent[] =>
    unique.filter((insertion) => insertion.position === position).flatMap(nodesOf);
  const head = [...nodesAt('HEAD_START'), ...layout.head, ...nodesAt('HEAD_END')].filter(belongsInHead);
  const addsToTop = additions.some(({ position }) => position === 'BODY');
  const { skipLink, rest } = addsToTop ? splitSkipLink(layout.body) : { skipLink: [], rest: layout.body };
  const body = [...skipLink, ...nodesAt('BODY'), ...rest, ...nodesAt('BODY_END')];
  // What waits in a template is put into the page by a script, and would outlast a navigation in place.
  const hasCode = unique.some(
    ({ html, isVerbatim }) => isVerbatim && (SCRIPT_OR_HANDLER.test(html) || html.includes('<template')),
  );
  const markup = interfaces.flatMap(({ html = '', controls }) => [
    html,
    ...allControls(controls).flatMap(({ view }) => htmlOf(view)),
  ]);
  return {
    ...layout,
    head,
    body,
    hasScripts: hasCode || hasScripts([...head, ...body]) || markup.some((html) => SCRIPT_OR_HANDLER.test(html)),
  };
}
