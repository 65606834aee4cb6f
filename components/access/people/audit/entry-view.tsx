'use client';

import { type ReactNode, useState } from 'react';
import { useOperation } from '@/components/kit/calls';
import { localeName } from '@/components/kit/names';
import { Loaded } from '@/components/kit/screen';
import { FieldChanges } from '@/components/publishing/field-changes';
import { useLanguage, useTimeZone, useTranslate } from '@/components/ui/language';
import { differencesOf } from './differences';
import { sentenceOf } from './sentence';
import { asText, type AuditEntry } from './wording';

/** These make a version of an item. */
const SAVING_ACTIONS = ['saved', 'scheduled', 'published', 'withdrawn'];

export function EntryView({ entry }: { entry: AuditEntry }): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const reader = { t, language, timeZone: useTimeZone() };
  const { entity, entityId, action, details, names } = entry;
  const locale = asText(details.locale);
  const version = entity === 'content' && SAVING_ACTIONS.includes(action) ? Number(details.version) : undefined;
  const context = [
    names[asText(details.serviceInstanceId)],
    locale && localeName(locale, language),
    version && t('Version {0}', version),
  ].filter(Boolean);
  return (
    <div className="grid grid-cols-1 gap-1 wrap-anywhere">
      <p>{sentenceOf(reader, entry)}</p>
      {context.length > 0 && <p className="text-xs text-muted">{context.join(' · ')}</p>}
      {differencesOf(reader, entry).map(({ label, before, after }, index) => (
        <p key={index} className="lum-diff text-xs">
          <span className="text-muted">{label}: </span>
          {before === undefined ? (
            after
          ) : (
            <>
              <del>{before}</del> → <ins>{after}</ins>
            </>
          )}
        </p>
      ))}
      {version && <VersionChanges id={entityId} locale={locale} version={version} />}
    </div>
  );
}

/** The trail keeps no texts of items, so they are read from the item's history, once someone asks. */
function VersionChanges({ id, locale, version }: { id: string; locale: string; version: number }): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const [isOpen, setOpen] = useState(false);
  const diff = useOperation('diffVersions', isOpen ? { id, locale, language, to: version } : undefined);
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary className="cursor-pointer text-xs text-muted">{t('What changed')}</summary>
      <div className="mt-2">
        {diff.error?.status === 404 ? (
          <p className="text-muted">{t('The item is deleted, so its versions cannot be compared.')}</p>
        ) : (
          isOpen && (
            <Loaded from={diff}>
              {({ fields }) => <FieldChanges fields={fields} none={t('No field differs.')} />}
            </Loaded>
          )
        )}
      </div>
    </details>
  );
}
