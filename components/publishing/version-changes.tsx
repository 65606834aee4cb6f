'use client';

import { type ReactNode, useState } from 'react';
import { type Input, useOperation } from '@/components/kit/calls';
import { Loaded } from '@/components/kit/screen';
import { useLanguage, useTranslate } from '@/components/ui/language';
import { FieldChanges } from './field-changes';

/** For a row of a list. The versions are compared only once someone opens it. */
export function VersionChanges({ label, of }: { label: string; of: Input<'diffVersions'> }): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const [isOpen, setOpen] = useState(false);
  const diff = useOperation('diffVersions', isOpen ? { ...of, language } : undefined);
  const isDeleted = diff.error?.status === 404;
  return (
    <details className="relative text-sm" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary className="w-fit cursor-pointer py-1 text-muted hover:text-ink">{label}</summary>
      <div className="py-2">
        {isDeleted && <p className="text-muted">{t('The item is deleted, so its versions cannot be compared.')}</p>}
        {isOpen && !isDeleted && (
          <Loaded from={diff}>{({ fields }) => <FieldChanges fields={fields} none={t('No field differs.')} />}</Loaded>
        )}
      </div>
    </details>
  );
}
