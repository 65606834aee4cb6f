import type { Translate } from '@/lib/language';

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

const inWords = (name: string): string => name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

export function deedOf(
  t: Translate,
  { entity, action, name }: { entity: string; action: string; name?: string | null },
): string {
  const kind = entityNames(t)[entity] ?? inWords(entity).replace(/^./, (letter) => letter.toUpperCase());
  return `${kind}${name ? ` "${name}"` : ''}: ${t(inWords(action))}`;
}
