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
 * The links that answer the question, the best first: by priority, then by how close their channel is, and among login
 * links without one, by how close their page is.
 * Device rules are left to the caller, because a cached render does not know the device.
 */
export function rankPageLinks(structure: Structure, question: LinkQuestion): PageLink[] {
  const { websiteId, type, channelId, status, locale, principalIds } = question;
  const lineage = channelId ? structure.lineage(channelId).map(({ id }) => id) : [];
  const closeness = (link: PageLink): number => lineage.indexOf(link.channelId ?? '');
  const host = question.host.toLowerCase();
  const hosts = [host, host.replace(/:\d+$/, '')];

  function applies(link: PageLink): boolean {
    if (link.channelId && closeness(link) < 0) return false;
    if (link.status && link.status !== status) return false;
    const { rules } = link;
    return (
      ruleHolds(rules.hosts, hosts) && ruleHolds(rules.locales, [locale]) && ruleHolds(rules.groupIds, principalIds)
    );
  }

  /** How deep the last channel is that a link's page shares with the destination, and how far below that the page is. */
  function branchingOf({ pageId }: PageLink): { depth: number; distance: number } {
    const above = structure.selfAndAbove(pageId);
    const distance = above.findIndex((id) => lineage.includes(id));
    return { depth: lineage.indexOf(above[distance] ?? ''), distance };
  }

  function bestFirst(a: PageLink, b: PageLink): number {
    if (a.priority !== b.priority) return b.priority - a.priority;
    if (closeness(a) !== closeness(b)) return closeness(b) - closeness(a);
    if (channelId && !a.channelId) {
      const ofA = branchingOf(a);
      const ofB = branchingOf(b);
      return ofB.depth - ofA.depth || ofA.distance - ofB.distance;
    }
    // A link for one status comes before a link for any.
    return Number(!a.status) - Number(!b.status);
  }

  return structure.pageLinksOf(websiteId, type).filter(applies).sort(bestFirst);
}

/** A rule without values always holds. */
function ruleHolds(accepted: string[] | undefined, actual: string[]): boolean {
  return !accepted?.length || accepted.some((value) => actual.includes(value));
}
