import { useRef, useState, type ReactNode } from 'react';
import { LocalTime, useTranslate } from '@/components/ui/language';
import type { PublishingView } from '@/lib/doui';
import { useFormValues } from './use-form-values';

function ChangingPages({ pages: { total, items } }: Pick<PublishingView, 'pages'>): ReactNode {
  const t = useTranslate();
  if (total === 0) return <p className="lum-pages">{t('No page shows this.')}</p>;
  return (
    <details className="lum-pages">
      <summary>{total === 1 ? t('Publishing changes 1 page') : t('Publishing changes {0} pages', total)}</summary>
      <ul>
        {items.map(({ pageId, name, url, isOwn }) => (
          <li key={pageId + String(isOwn)}>
            {isOwn ? t('Its own page') : name} <small>{url ?? (!isOwn && t('for every item'))}</small>
          </li>
        ))}
        {total > items.length && <li>{t('and {0} more', total - items.length)}</li>}
      </ul>
    </details>
  );
}

export function PublishingBar({ view }: { view: PublishingView }): ReactNode {
  const { action, state, remark, scheduledFor, isLive, steps } = view;
  const t = useTranslate();
  const element = useRef<HTMLDivElement>(null);
  const [openedAt] = useState(Date.now);
  const isAhead = Date.parse(new URLSearchParams(useFormValues(element)).get('publishStartDate') ?? '') > openedAt;
  const button = ({ id, name, publishes }: PublishingView['steps'][number], isPrimary = false): ReactNode => (
    <button
      key={id}
      name="lumTransition"
      value={id}
      formAction={action}
      className={isPrimary ? 'lum-button lum-primary' : 'lum-button'}
    >
      {publishes && isAhead ? t('Schedule') : name}
    </button>
  );
  const [main, minor] = [steps.filter(({ isMinor }) => !isMinor), steps.filter(({ isMinor }) => isMinor)];
  return (
    <div ref={element} className="lum-publishing">
      {remark && (
        <p className="lum-remark">
          <small>{[remark.by, remark.transition].filter(Boolean).join(' · ')}</small> {remark.comment}
        </p>
      )}
      <div className="lum-standing">
        <span className="lum-state">{state ?? t('New')}</span>
        {scheduledFor && isLive && (
          <span>
            {t('The live version stays until')} <LocalTime iso={scheduledFor} />
          </span>
        )}
        <span className="lum-kept">{t('Changes are kept')}</span>
        <ChangingPages pages={view.pages} />
      </div>
      <div className="lum-steps">
        <input
          name="lumComment"
          aria-label={t('Comment')}
          placeholder={t('Comment (optional)')}
          maxLength={5000}
          autoComplete="off"
          defaultValue={view.comment}
        />
        {/* The first button is the one that Enter presses. */}
        <button name="lumTransition" value="" formAction={action} className="lum-button">
          {t('Save draft')}
        </button>
        {main.map((step, index) => button(step, index === 0))}
        {minor.length > 0 && (
          <details className="lum-more">
            <summary className="lum-button" aria-label={t('More actions')}>
              ⋯
            </summary>
            <div>{minor.map((step) => button(step))}</div>
          </details>
        )}
      </div>
    </div>
  );
}
