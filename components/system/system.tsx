'use client';

import type { ReactNode } from 'react';
import { ScreenHeading } from '@/components/admin/screen-heading';
import { CachePolicies } from '@/components/cache/cache-policies';
import { CachedPages } from '@/components/cache/cached-pages';
import { Sections } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { AllowedFrames } from './allowed-frames';
import { Health } from './health';
import { Jobs } from './jobs';
import { Mail } from './mail';
import { Services } from './services';
import { Webhooks } from './webhooks';

export function System(): ReactNode {
  const t = useTranslate();
  const cache = (
    <>
      <CachedPages />
      <CachePolicies />
    </>
  );
  return (
    <>
      <ScreenHeading title={t('System')} />
      <Sections
        sections={[
          { id: 'health', label: t('Health'), content: <Health /> },
          { id: 'jobs', label: t('Jobs'), content: <Jobs /> },
          { id: 'mail', label: t('Mail'), content: <Mail /> },
          { id: 'cache', label: t('Cache'), content: cache },
          { id: 'webhooks', label: t('Webhooks'), content: <Webhooks /> },
          { id: 'embeds', label: t('Embeds'), content: <AllowedFrames /> },
          { id: 'services', label: t('Services'), content: <Services /> },
        ]}
      />
    </>
  );
}
