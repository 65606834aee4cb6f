import type { Layout } from '@/lib/definitions/layouts';
import { lookInsertions } from '@/lib/features/appearance';
import type { PageRequest, RenderedInterface } from '@/lib/rendering/doui';
import { alertInsertions } from './alerts';
import { consentBanner } from './consent-banner';
import { withRootGlobal } from './root-global';
import { snippetInsertions } from './snippets';
import { viewErrorInsertions } from './view-errors';
import { withInsertions } from './with-insertions';
import { withMenus } from './with-menus';

/** Gives a layout what its website adds to each page, whatever the theme, and what its interfaces asked for. */
export async function withPageAdditions(
  request: PageRequest,
  layout: Layout,
  interfaces: RenderedInterface[],
): Promise<Layout> {
  const filled = await withMenus(request, layout);
  // In the order in which they stand in the page.
  const additions = [
    ...lookInsertions(request.look),
    ...viewErrorInsertions(request),
    ...(await alertInsertions(request)),
    ...(await consentBanner(request)),
    ...(await snippetInsertions(request)),
  ];
  const whole = withInsertions(filled, interfaces, additions);
  return withRootGlobal(request, whole, interfaces);
}
