import type { Translate } from '@/lib/base/language';

/** What each job does, by its operation. */
export function jobNames(t: Translate): Record<string, string> {
  return {
    'answers:expire': t('Delete a form’s old answers'),
    'answers:mail': t('Tell a person about their registration'),
    'answers:prune': t('Look for answers that have been kept long enough'),
    'answers:settle': t('Move people up from a waiting list'),
    'audit:prune': t('Clear old entries from the audit trail'),
    'changes:prune': t('Clear old entries from the change log'),
    'consents:prune': t('Clear old entries from the record of consents'),
    'contents:reach-date': t('Publish or withdraw an item on its date'),
    'editing:prune': t('Clear expired preview links and old unsaved changes'),
    'extensions:run-job': t('A job of a service'),
    'mail:send': t('Send a mail'),
    'occurrences:prune': t('Clear old analytics data'),
    'popularity:update': t('Rank popular items for search'),
    'receipts:prune': t('Clear the answers kept for repeated requests'),
    'search:update-index': t('Update the search index'),
    'sessions:prune': t('Clear expired sessions and links'),
    'synonyms:write-files': t('Write the files of synonyms'),
    'trash:prune': t('Delete for good what has been in the trash too long'),
    'uploads:prune': t('Clear uploads that nothing uses'),
    'user-jobs:prune': t('Clear old reports of imports and exports'),
    'user-jobs:run': t('An import, an export or work on the trash that someone started'),
    'webhooks:deliver': t('Call a webhook'),
    'webhooks:prune': t('Clear old deliveries of webhooks'),
    'workflows:mail': t('Tell people about a step in a workflow'),
  };
}
