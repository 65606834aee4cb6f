import type { Insertion } from '@/lib/base/expressions';
import { failureHtml, type PageRequest } from '@/lib/rendering/doui';

/** Tells developers why a page does not show what they have just saved in a folder with React views. */
export function viewErrorInsertions(request: PageRequest): Insertion[] {
  const { reports, services, themes } = request.catalog;
  return reports.flatMap(({ id = '', problems }): Insertion | [] => {
    const errors = problems.filter(({ severity }) => severity === 'error').map(({ message }) => message);
    const hasViews = (services.get(id) ?? themes.get(id))?.views !== undefined;
    if (errors.length === 0 || !hasViews) return [];
    const html = failureHtml(
      request,
      (t) => t('{0} has an error. Visitors see its last good version.', id),
      errors.join('\n'),
    );
    return html ? { key: `portico.errors.${id}`, html, position: 'BODY' } : [];
  });
}
