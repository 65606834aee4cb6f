'use client';

import type { ReactNode } from 'react';
import { ScreenHeading } from '@/components/admin/screen-heading';
import { useTranslate } from '@/components/ui/language';
import { scrollLinkIntoView } from '@/components/ui/scroll-link-into-view';
import { FORMS_PATH, inboxHref } from '@/lib/base/routing';
import { useInWebsite } from '../use-offer';
import { formTabs } from './tabs';

interface Props {
  serviceInstanceId: string;
  name: string;
  /** The id of its service, if it was made in the builder. Any other form has no tabs. */
  builtId?: string;
  /** Beside the title. */
  actions?: ReactNode;
  children: ReactNode;
}

/** Shows a form's inbox as the last tab of its builder. */
export function AnswersFrame({ serviceInstanceId, name, builtId, actions, children }: Props): ReactNode {
  const t = useTranslate();
  const inWebsite = useInWebsite();
  return (
    <>
      <ScreenHeading title={name} parent={{ label: t('Forms'), href: inWebsite(FORMS_PATH) }}>
        {actions && <div className="studio-buttons">{actions}</div>}
      </ScreenHeading>
      {builtId && (
        <nav aria-label={t('Sections')} className="studio-tabs">
          {formTabs(t).map(({ id, label }) => (
            <a key={id} href={inWebsite(`${FORMS_PATH}/${builtId}?tab=${id}`)}>
              {label}
            </a>
          ))}
          <a ref={scrollLinkIntoView} href={inWebsite(inboxHref(serviceInstanceId))} aria-current="page">
            {t('Answers')}
          </a>
        </nav>
      )}
      {children}
    </>
  );
}
