'use client';

import { type ReactNode, useEffect, useRef } from 'react';
import { useOperation } from '@/components/kit/calls';
import { type DialogProps, Popup } from '@/components/kit/dialogs';
import { useTranslate } from '@/components/ui/language';
import { Message } from '@/components/ui/message';
import { newPageHref, PAGE_TREE_PATH } from '@/lib/base/routing';
import type { FormBlueprint } from '@/lib/definitions/blueprints';
import type { Builder } from '../use-builder';
import { useInWebsite } from '../use-offer';

interface Props extends DialogProps {
  serviceInstanceId: string;
  /** Where the person may add a page. */
  treeId?: string;
  builder: Builder<FormBlueprint>;
}

function Pages({ serviceInstanceId }: Pick<Props, 'serviceInstanceId'>): ReactNode {
  const t = useTranslate();
  const pages = useOperation('listFormPages', { id: serviceInstanceId }).data?.items ?? [];
  if (pages.length === 0) return null;
  return (
    <div className="grid grid-cols-1 gap-1 text-sm">
      <h3 className="font-medium">{t('It is published on')}</h3>
      <ul className="grid grid-cols-1 gap-1 wrap-anywhere">
        {pages.map(({ title, url }) => (
          <li key={url}>
            <a href={url} className="font-medium underline underline-offset-4">
              {title}
            </a>{' '}
            <span className="text-muted">{url}</span>
          </li>
        ))}
      </ul>
    </div>
  );
}

export function PlacingDialog({ serviceInstanceId, treeId, builder, onClose }: Props): ReactNode {
  const t = useTranslate();
  const inWebsite = useInWebsite();
  const { draft, saving, locales } = builder;
  const { isChanged } = draft;
  const [locale] = locales;
  const hasAskedToSave = useRef(false);
  const hasFailed = Boolean(saving.error ?? saving.problems ?? saving.stale ?? saving.isOvertaken);
  // The reason is on the screen behind.
  useEffect(() => {
    if (hasFailed && hasAskedToSave.current) onClose();
  }, [hasFailed, onClose]);

  function save(): void {
    hasAskedToSave.current = true;
    saving.save();
  }

  return (
    <Popup title={t('Put it on a page')} onClose={onClose}>
      <Pages serviceInstanceId={serviceInstanceId} />
      <p className="text-sm">
        {t(
          'Visitors find a form on a page. In any page, add the block "Form or other feature" and choose this form. What you change here later shows there at once.',
        )}
      </p>
      {isChanged && (
        <Message isError>{t('Save your changes first. A page shows the form as it was last saved.')}</Message>
      )}
      {!treeId && <p className="lum-hint">{t('You cannot edit pages in this website, so ask a colleague who can.')}</p>}
      <div className="studio-buttons">
        {isChanged && (
          <button className="lum-button lum-primary" aria-disabled={saving.isBusy} onClick={save}>
            {t('Save')}
          </button>
        )}
        {treeId && !isChanged && (
          <>
            <a href={newPageHref(treeId, { locale, patternId: serviceInstanceId })} className="lum-button lum-primary">
              {t('New page with this form')}
            </a>
            <a href={inWebsite(PAGE_TREE_PATH)} className="lum-button">
              {t('Choose a page')}
            </a>
          </>
        )}
        <button className="lum-button" onClick={onClose}>
          {t('Close')}
        </button>
      </div>
    </Popup>
  );
}
