import type { Insertion } from '@/lib/base/expressions';
import { recordRead } from '@/lib/base/platform';
import { mistakenOffers } from '@/lib/definitions/catalog';
import { can } from '@/lib/model/access';
import { failureHtml, type PageRequest } from '@/lib/rendering/doui';

function noticeOf(request: PageRequest, id: string, errors: string[]): string {
  const { services, themes } = request.catalog;
  if (!(services.get(id) ?? themes.get(id))?.views) return '';
  if (errors.length > 0) {
    const reason = errors.join('\n');
    return failureHtml(request, (t) => t('{0} has an error. Visitors see its last good version.', id), reason);
  }
  const reason = mistakenOffers(services, themes.get(id)?.styles ?? []).join('\n');
  return reason && failureHtml(request, (t) => t('{0} has a style that no page can use.', id), reason);
}

/** Tells developers why a page does not show what they have just saved in a folder with React views. */
export function viewErrorInsertions(request: PageRequest): Insertion[] {
  if (!can(request, 'MANAGE_STYLES')) return [];
  return request.catalog.reports.flatMap(({ id = '', problems }): Insertion | [] => {
    recordRead('definition', id);
    const errors = problems.filter(({ severity }) => severity === 'error').map(({ message }) => message);
    const html = noticeOf(request, id, errors);
    return html ? { key: `portico.errors.${id}`, html, position: 'BODY' } : [];
  });
}
