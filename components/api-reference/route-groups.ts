import { foldText, type Translate } from '@/lib/base/language';
import type { Route } from './use-routes';

/** Each with the tags of its routes. */
// prettier-ignore
const groupsOfTags = (t: Translate): [name: string, tags: string][] => [
  [t('Items'), 'contents'],
  [t('Paths and menus'), 'site menus urls redirects page-links'],
  [t('Search'), 'search popularity synonyms'],
  [t('Files'), 'files uploads'],
  [t('Publishing'), 'workflows inbox previews calendar links trash embeds'],
  [t('Pages'), 'page-tree pages drafts interface-instances'],
  [t('Websites and sections'), 'websites channels sections service-instances tree first-run demo admin'],
  [t('Forms and answers'), 'answers registrations'],
  [t('Services and themes'), 'services blueprints designs appearance'],
  [t('Alerts, snippets and privacy'), 'alerts snippets privacy consents'],
  [t('People and access'), 'account tokens users groups principals access-lists branch-access local-users local-prefix audit'],
  [t('Analytics'), 'reports goals monitor monitor-events projects occurrences'],
  [t('Import and export'), 'imports exports transfers'],
  [t('System'), 'portal system jobs mail webhooks cache'],
];

/** Whether the texts hold each word that was typed. */
export function matches(typed: string, ...texts: string[]): boolean {
  const text = foldText(texts.join(' '));
  const words = foldText(typed).split(/\s+/);
  return words.every((word) => text.includes(word));
}

/** Those that match, in the groups that have any. */
export function groupRoutes(routes: Route[], typed: string, t: Translate): { name: string; routes: Route[] }[] {
  const groups = groupsOfTags(t);
  const other = t('Other');
  const nameByTag = new Map(groups.flatMap(([name, tags]) => tags.split(' ').map((tag) => [tag, name] as const)));
  const isIn = (name: string, { tags: [tag = ''], method, path, summary, operationId }: Route): boolean =>
    (nameByTag.get(tag) ?? other) === name && matches(typed, method, path, summary, operationId, name);
  return [...groups.map(([name]) => name), other]
    .map((name) => ({ name, routes: routes.filter((route) => isIn(name, route)) }))
    .filter((group) => group.routes.length > 0);
}
