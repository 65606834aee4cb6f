import type { Insertion } from '@/lib/base/expressions';
import type { Translate } from '@/lib/base/language';
import { can } from '@/lib/model/access';
import { failureHtml, type PageRequest, themesOf } from '@/lib/rendering/doui';

/** A box at the top of the page, for those who can mend what it names. */
export function failureNotice(request: PageRequest, heading: (t: Translate) => string, reason: string): Insertion[] {
  const html = failureHtml(request, heading, reason);
  return html ? [{ key: html, html, position: 'BODY' }] : [];
}

/** The page's themes, the services that are placed on it, and those whose blocks it may hold. */
function folderIdsOf(request: PageRequest): string[] {
  const { structure, catalog, destination } = request;
  const placed = destination ? structure.interfacesOn(destination.page.id) : [];
  const withBlocks = [...catalog.services.values()].filter(({ blocks }) => blocks.length > 0);
  return [
    ...[...themesOf(request), ...withBlocks].map(({ id }) => id),
    ...placed.map(({ serviceInstanceId }) => structure.serviceInstance(serviceInstanceId).serviceId),
  ];
}

/** Says why a saved change does not show: its folder is broken, and the last good version is still in use. */
export function brokenFolderNotices(request: PageRequest): Insertion[] {
  if (!can(request, 'MANAGE_STYLES')) return [];
  const ids = folderIdsOf(request);
  return request.catalog.reports.flatMap(({ id = '', problems }) => {
    const errors = problems.filter(({ severity }) => severity === 'error').map(({ message }) => message);
    if (errors.length === 0 || !ids.includes(id)) return [];
    return failureNotice(request, (t) => t('{0} has an error. Visitors see its last good version.', id), errors.join('\n'));
  });
}
