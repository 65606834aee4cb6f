import type { ReactNode } from 'react';
import { translate } from '@/components/admin/translate';
import { LocalTime } from '@/components/ui/language';
import type { ItemReview } from '@/lib/features/publishing';
import { FieldChanges } from './field-changes';

/** Above the form of an item that awaits a decision. */
export async function ReviewedChanges({
  review: { isNew, by, savedAt, fields },
}: {
  review: ItemReview;
}): Promise<ReactNode> {
  const t = await translate();
  const heading = isNew
    ? t('New: no version of this is on the site')
    : t('What changes against the version on the site');
  return (
    <section aria-label={heading} className="rounded-xl border border-line bg-surface px-5 py-4">
      <details open={!isNew}>
        <summary className="cursor-pointer marker:text-muted">
          <span className="mr-2 font-semibold">{heading}</span>{' '}
          <span className="text-sm text-muted">
            {by && `${by} · `}
            <LocalTime iso={savedAt} />
          </span>
        </summary>
        <div className="mt-4">
          <FieldChanges fields={fields} none={t('No field differs.')} />
        </div>
      </details>
    </section>
  );
}
