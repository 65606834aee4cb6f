import type { PageLink } from './model';
import type { Structure } from './structure';

export interface LinkQuestion {
  websiteId: string;
  type: PageLink['type'];
  /** For a login page: the channel of the page that was asked for. */
  channelId?: string;
  /** For an error page. */
  status?: number;
  host: string;
  locale: string;
  principalIds: string[];
}

/**
 * The links that answer the question, the best first: by priority, and then by how close their channel is.
 * Device rules are left to the caller, because a cached render does not know the device.
 */
export function rankPageLinks(structure: Structure, question: LinkQuestion): PageLink[] {
  const { websiteId, type, channelId, status, locale, principalIds } = question;
  const lineage = channelId ? structure.lineage(channelId).map(({ id }) => id) : [];
  const closeness = (link: PageLink): number => lineage.indexOf(link.channelId ?? '');
  const host = question.host.toLowerCase();
  const holds = (wanted: string[] = [], ...actual: string[]): boolean =>
    wanted.length === 0 || wanted.some((value) => actual.includes(value));
  return structure
    .pageLinksOf(websiteId, type)
    .filter((link) => (!link.channelId || closeness(link) >= 0) && (!link.status || link.status === status))
    .filter(
      ({ rules }) =>
        holds(rules.hosts, host, host.replace(/:\d+$/, '')) &&
        holds(rules.locales, locale) &&
        holds(rules.groupIds, ...principalIds),
    )
    .sort((a, b) => b.priority - a.priority || closeness(b) - closeness(a) || Number(!a.status) - Number(!b.status));
}
