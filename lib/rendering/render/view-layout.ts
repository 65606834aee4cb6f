import { languageTag } from '@/lib/base/language';
import { localize, type ThemeDefinition } from '@/lib/definitions/catalog';
import type { LayoutProps, LoadedView } from '@/lib/definitions/views';
import { layoutAppearance } from '@/lib/features/appearance';
import { type PageRequest, renderView } from '@/lib/rendering/doui';

/** The HTML that a React layout writes for a page. */
export function viewLayoutHtml(
  request: PageRequest,
  theme: ThemeDefinition,
  view: LoadedView,
  page: Pick<LayoutProps, 'website' | 'title'>,
): string {
  return '';
}
