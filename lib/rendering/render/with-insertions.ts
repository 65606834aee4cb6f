import type { ElementContent } from 'hast';
import type { Insertion } from '@/lib/base/expressions';
import { groupBy } from '@/lib/base/platform';
import { belongsInHead, hasScripts, type Layout, parseHtml } from '@/lib/definitions/layouts';
import { allControls, type RenderedInterface } from '@/lib/rendering/doui';

const SCRIPT_OR_HANDLER = /<script|<[^<>]+\son\w+=/i;

/** Adds what the layout and the styles asked for with `lum_beforeWrite`, once for each key. */
export function withInsertions(layout: Layout, interfaces: RenderedInterface[]): Layout {
  const requested = [layout, ...interfaces].flatMap(({ insertions = [] }) => insertions);
  const unique = [...groupBy(requested, ({ key }) => key).values()].flatMap((sameKey) => sameKey.slice(0, 1));
  const nodesAt = (position: Insertion['position']): ElementContent[] =>
    unique.filter((insertion) => insertion.position === position).flatMap(({ html }) => parseHtml(html));
  const head = [...nodesAt('HEAD_START'), ...layout.head, ...nodesAt('HEAD_END')].filter(belongsInHead);
  const body = [...nodesAt('BODY'), ...layout.body];
  const markup = interfaces.flatMap(({ html = '', controls }) => [
    html,
    ...allControls(controls).map(({ view }) => (view?.kind === 'html' ? view.html : '')),
  ]);
  return {
    ...layout,
    head,
    body,
    hasScripts: hasScripts([...head, ...body]) || markup.some((html) => SCRIPT_OR_HANDLER.test(html)),
  };
}
