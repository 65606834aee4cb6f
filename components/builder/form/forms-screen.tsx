'use client';

import { type ReactNode, useState } from 'react';
import { ScreenHeading } from '@/components/admin/screen-heading';
import { type Item, useOperation } from '@/components/kit/calls';
import { Loaded, StudioLink } from '@/components/kit/screen';
import { useAskedDialog } from '@/components/kit/use-asked-dialog';
import { useTranslate } from '@/components/ui/language';
import { containsText } from '@/lib/base/language';
import { ANSWERS_PATH, FORMS_PATH } from '@/lib/base/routing';
import { OverviewRow } from '../overview-row';
import type { Locales } from '../use-builder';
import { type Offer, useInWebsite, useOffer } from '../use-offer';
import { FormStatus } from './form-status';
import { NewFormDialog } from './new-form-dialog';

/** Fewer are taken in at a glance. */
const MIN_FILTERED = 8;

function Note({ section, summary }: { section: string; summary?: Item<'summarizeForms'> }): ReactNode {
  return (
    <span className="flex min-h-6 flex-wrap items-center gap-x-4">
      {section} {summary && <FormStatus {...summary} />}
    </span>
  );
}

function FormList({ forms }: { forms: Offer['lists'] }): ReactNode {
  const t = useTranslate();
  const inWebsite = useInWebsite();
  const [typed, setTyped] = useState('');
  const summaries = useOperation('summarizeForms', {}).data?.items ?? [];
  const shown = forms.filter(({ name, section }) => containsText(`${name} ${section}`, typed.trim()));
  if (forms.length === 0) {
    return (
      <p className="studio-empty">
        {t('You have no forms yet. Make one for a registration, a survey or messages, and put it on a page.')}
      </p>
    );
  }
  return (
    <>
      {forms.length >= MIN_FILTERED && (
        <input
          type="search"
          aria-label={t('Find a form')}
          placeholder={t('Find a form')}
          className="studio-search"
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
      )}
      {shown.length === 0 && <p className="studio-empty">{t('Nothing found.')}</p>}
      <ul className="studio-rows rounded-xl border border-line bg-surface px-4">
        {shown.map(({ id, name, section, href, builtId }) => (
          <OverviewRow
            key={id}
            icon="inbox"
            name={name}
            note={<Note section={section} summary={summaries.find((each) => each.id === id)} />}
            href={builtId ? inWebsite(`${FORMS_PATH}/${builtId}`) : href}
          >
            <a href={href} className="lum-button" aria-label={t('Answers to {0}', name)}>
              {t('Answers')}
            </a>
          </OverviewRow>
        ))}
      </ul>
      <p className="text-sm">
        <StudioLink href={ANSWERS_PATH}>{t('Find a person’s answers')}</StudioLink>
      </p>
    </>
  );
}

export function FormsScreen({ locales }: { locales: Locales }): ReactNode {
  const t = useTranslate();
  const offered = useOffer();
  const [isAdding, setAdding] = useState(false);
  const places = offered.data?.formPlaces ?? [];
  useAskedDialog('new-form', () => setAdding(true));
  return (
    <>
      <ScreenHeading title={t('Forms')}>
        {places.length > 0 && (
          <button className="lum-button lum-primary" onClick={() => setAdding(true)}>
            {t('New form')}
          </button>
        )}
      </ScreenHeading>
      <Loaded from={offered}>{({ lists }) => <FormList forms={lists.filter(({ isForm }) => isForm)} />}</Loaded>
      {isAdding && places.length > 0 && (
        <NewFormDialog places={places} locales={locales} onClose={() => setAdding(false)} />
      )}
    </>
  );
}
