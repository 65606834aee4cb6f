import { ROOT_GLOBAL } from '@/lib/base/routing';
import { type Layout, parseHtml } from '@/lib/definitions/layouts';
import { type PageRequest, type RenderedInterface, themeOf } from '@/lib/rendering/doui';

/** Defines the global before any script, on a page whose layout, styles, snippets or theme's scripts name it. */
export function withRootGlobal(request: PageRequest, layout: Layout, interfaces: RenderedInterface[]): Layout {
  if (!layout.hasScripts) return layout;
  const { head, body, bodyProperties } = layout;
  const styled = interfaces.flatMap((each) => [each, ...(each.nested ?? [])]).map(({ html }) => html);
  const isNamed = JSON.stringify([head, body, bodyProperties, styled]).includes(ROOT_GLOBAL);
  if (!isNamed && !themeOf(request)?.needsRootGlobal) return layout;
  return { ...layout, head: [...parseHtml(`<script>var ${ROOT_GLOBAL} = "/";</script>`), ...head] };
}
