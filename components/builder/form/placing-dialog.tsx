'use client';

import type { ReactNode } from 'react';
import { type DialogProps, Popup } from '@/components/kit/dialogs';
import { useTranslate } from '@/components/ui/language';
import { Message } from '@/components/ui/message';
import { newPageHref, PAGE_TREE_PATH } from '@/lib/base/routing';
import { useInWebsite } from '../use-offer';

interface Props extends DialogProps {
  serviceInstanceId: string;
  /** Where the person may add a page. */
  treeId?: string;
  locale: string;
  /** The form has changes that are not saved. */
  isChanged: boolean;
}

export function PlacingDialog({ serviceInstanceId, treeId, locale, isChanged, onClose }: Props): ReactNode {
  const t = useTranslate();
  const inWebsite = useInWebsite();
  return (
    <Popup title={t('Put it on a page')} onClose={onClose}>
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
