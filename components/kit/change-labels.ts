import type { Translate } from '@/lib/base/language';

/** By the names that the change log, the audit trail and webhooks give them. */
export const entityNames = (t: Translate): Record<string, string> => ({
  content: t('Item'),
  website: t('Website'),
  channel: t('Channel'),
  page: t('Page'),
  serviceInstance: t('Service instance'),
  redirect: t('Redirect'),
  pageLink: t('Page link'),
  definition: t('Service or design'),
  trash: t('Trash'),
  cache: t('Cache'),
  user: t('User'),
  group: t('Group'),
  accessList: t('Access list'),
  token: t('Token'),
});

/** The entities that appear only in the audit trail. */
const otherNames = (t: Translate): Record<string, string> => ({
  cacheSettings: t('Cache settings'),
  embedSettings: t('Embeds'),
  exportedFile: t('Exported file'),
  file: t('File'),
  goal: t('Goal'),
  import: t('Import of'),
  itemPopularity: t('Popularity'),
  job: t('Job'),
  monitorEvent: t('Event'),
  monitorSettings: t('Privacy and rules'),
  popularity: t('Popularity'),
  popularitySettings: t('Popularity'),
  previewLink: t('Preview link'),
  project: t('Project'),
  searchIndex: t('Search index'),
  serviceDocuments: t('Search index'),
  synonym: t('Synonym'),
  upload: t('File'),
  visitor: t('Visitor'),
  webhook: t('Webhook'),
});

const inWords = (name: string): string => name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

export function describeChange(
  t: Translate,
  { entity, action, name }: { entity: string; action: string; name?: string | null },
): string {
  const names = { ...entityNames(t), ...otherNames(t) };
  const kind = names[entity] ?? inWords(entity).replace(/^./, (letter) => letter.toUpperCase());
  return `${kind}${name ? ` "${name}"` : ''}: ${t(inWords(action))}`;
}
