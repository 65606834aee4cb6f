import type { ElementContent } from 'hast';
import { allControls, type RenderedInterface } from '@/lib/rendering/doui';
import type { Insertion } from '@/lib/base/expressions';
import { belongsInHead, hasScripts, parseHtml, type Layout } from '@/lib/definitions/layouts';

/** Adds what the layout and the styles asked for with `lum_beforeWrite`, once for each key. */
export function withInsertions(layout: Layout, interfaces: RenderedInterface[]): Layout {
  const asked = [layout, ...interfaces].flatMap(({ insertions = [] }) => insertions);
  const at = (position: Insertion['position']): ElementContent[] =>
    asked
      .filter((each) => each.position === position && asked.find(({ key }) => key === each.key) === each)
      .flatMap(({ html }) => parseHtml(html));
  const head = [...at('HEAD_START'), ...layout.head, ...at('HEAD_END')].filter(belongsInHead);
  const body = [...at('BODY'), ...layout.body];
  const markup = interfaces.flatMap(({ html = '', controls }) => [
    html,
    ...allControls(controls).map(({ view }) => (view?.kind === 'html' ? view.html : '')),
  ]);
  return {
    ...layout,
    head,
    body,
    hasScripts: hasScripts([...head, ...body]) || markup.some((html) => /<script|<[^>]+\son\w+=/i.test(html)),
  };
}
