'use client';

import type { ReactNode } from 'react';
import { useOperation } from '@/components/kit/calls';
import { Badge, Card, Loaded, StudioLink } from '@/components/kit/screen';
import { useLanguage, useTranslate } from '@/components/ui/language';
import { Message } from '@/components/ui/message';
import { formatSize } from '@/lib/base/language';

const hasTab = (id: string): boolean => ['jobs', 'mail', 'services'].includes(id);

const failingFirst = <Check extends { state: string }>(checks: Check[]): Check[] =>
  checks.toSorted((a, b) => Number(b.state === 'failing') - Number(a.state === 'failing'));

export function Health(): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const titles = {
    database: t('Database'),
    files: t('Files'),
    jobs: t('Jobs'),
    search: t('Search'),
    services: t('Services'),
    mail: t('Mail'),
    purges: t('Caches in front'),
  };
  const states = {
    ok: <Badge tone="good">{t('Working')}</Badge>,
    failing: <Badge tone="bad">{t('Failing')}</Badge>,
    off: <Badge>{t('Not set up')}</Badge>,
  };
  const allClear: Record<string, string> = {
    jobs: t('None is late, and none has failed.'),
    services: t('Every service, theme and workflow has loaded.'),
  };
  return (
    <Loaded from={useOperation('getStatus', {}, { refreshInterval: 30_000 })}>
      {({ checks }) => (
        <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
          {failingFirst(checks).map(({ id, state, provider, failureReason, milliseconds, usedBytes, freeBytes }) => {
            const facts = [
              usedBytes !== undefined && t('{0} used', formatSize(usedBytes, language)),
              freeBytes !== undefined && t('{0} free', formatSize(freeBytes, language)),
              state === 'ok' && (allClear[id] ?? t('answered in {0} ms', milliseconds)),
              state === 'off' &&
                t(
                  'To have invitations and notices mailed, whoever runs the portal sets the environment variable SMTP_URL and starts it again.',
                ),
            ];
            return (
              <Card key={id} title={titles[id]} note={provider} actions={states[state]}>
                {failureReason ? (
                  <>
                    <Message isError>{t(failureReason)}</Message>
                    {hasTab(id) && <StudioLink href={`?tab=${id}`}>{t('See the details')}</StudioLink>}
                  </>
                ) : (
                  <p className="self-end text-sm">{facts.filter(Boolean).join(' · ')}</p>
                )}
              </Card>
            );
          })}
        </div>
      )}
    </Loaded>
  );
}
