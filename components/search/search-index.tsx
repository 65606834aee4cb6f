'use client';

import type { ReactNode } from 'react';
import { call, useOperation } from '@/components/kit/calls';
import { Card, Loaded } from '@/components/kit/screen';
import { Table } from '@/components/kit/table';
import { runAction } from '@/components/kit/toasts';
import { useNumberFormat, useTranslate } from '@/components/ui/language';
import { Message } from '@/components/ui/message';

export function SearchIndex(): ReactNode {
  const t = useTranslate();
  const count = useNumberFormat();
  const status = useOperation('getIndexStatus', {}, { refreshInterval: 1000, dedupingInterval: 500 });
  return (
    <Card
      title={t('Index')}
      note={t('It follows every change by itself. While it is rebuilt, searches use the present one.')}
      actions={
        <button
          className="lum-button"
          disabled={!!status.data?.rebuild}
          onClick={() => runAction(call('reindex', {}), t('Rebuilding has begun.'))}
        >
          {t('Rebuild')}
        </button>
      }
    >
      <Loaded from={status}>
        {({ connector, documents, waiting, failureReason, rebuild, refused }) => (
          <>
            <p className="text-sm">
              {[
                connector,
                documents !== null && t('Documents: {0}', count(documents)),
                waiting > 0 ? t('Changes waiting: {0}', count(waiting)) : documents !== null && t('Up to date'),
              ]
                .filter(Boolean)
                .join(' · ')}
            </p>
            {failureReason && <Message isError>{t(failureReason)}</Message>}
            {rebuild && (
              <label className="grid gap-1 text-sm text-muted">
                {t('Rebuilding: {0} of {1}', count(rebuild.done), count(rebuild.total))}
                <progress className="w-full accent-accent" value={rebuild.done} max={rebuild.total || 1} />
              </label>
            )}
            {refused.length > 0 && (
              <Table
                label={t('Left out')}
                rows={refused}
                columns={[
                  [t('Left out'), ({ title }) => title],
                  [t('Reason'), (item) => t(item.failureReason)],
                ]}
              />
            )}
          </>
        )}
      </Loaded>
    </Card>
  );
}
