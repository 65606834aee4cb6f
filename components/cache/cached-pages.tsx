'use client';

import type { ReactNode } from 'react';
import { call, type Item, useOperation } from '@/components/kit/calls';
import { describeChange } from '@/components/kit/change-labels';
import { FormDialog, useDialog } from '@/components/kit/dialogs';
import { TextField } from '@/components/kit/fields';
import { ActionMenu } from '@/components/kit/menu';
import { Age, Badge, Card } from '@/components/kit/screen';
import { List } from '@/components/kit/table';
import { runAction } from '@/components/kit/toasts';
import { useLanguage, useTranslate } from '@/components/ui/language';
import { formatSize } from '@/lib/base/language';

type CachedPage = Item<'listCachedPages'>;

/** Lists the cached pages of a channel or a page or, without an id, of the whole portal. */
export function CachedPages({ id }: { id?: string }): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const [dialog, openDialog, dialogProps] = useDialog();
  const states = {
    fresh: <Badge tone="good">{t('Fresh')}</Badge>,
    stale: <Badge tone="warn">{t('Stale')}</Badge>,
    outdated: <Badge tone="warn">{t('Kept by the limit')}</Badge>,
    absent: <Badge>{t('Expired')}</Badge>,
  };
  function describeReaders(audiences: number | undefined): string {
    if (audiences === undefined) return t('Guests');
    return audiences > 1 ? t('Signed-in people, in {0} audiences', audiences) : t('Signed-in people');
  }
  const askForUrl = (name: 'expireCache' | 'warmCache', label: string) => (): void =>
    openDialog(
      <FormDialog {...dialogProps} title={label} label={label} submit={(form) => call(name, { url: form.text('url') })}>
        <TextField name="url" type="url" label={t('Address')} placeholder="https://www.example.org/news" required />
      </FormDialog>,
    );
  return (
    <Card
      title={t('Cached pages')}
      note={t('What this server holds now. Signed-in people with the same rights are one audience, and share a copy.')}
      actions={
        <div className="studio-buttons">
          <button className="lum-button" onClick={() => runAction(call('expireCache', { id }), t('Expired.'))}>
            {t('Expire all')}
          </button>
          <button className="lum-button" onClick={() => runAction(call('warmCache', { id, host: location.host }))}>
            {t('Warm all')}
          </button>
          <ActionMenu
            label={t('More cache actions')}
            actions={[
              { label: t('Expire one address'), run: askForUrl('expireCache', t('Expire one address')) },
              { label: t('Warm one address'), run: askForUrl('warmCache', t('Warm one address')) },
            ]}
          />
        </div>
      }
    >
      <WarmingProgress id={id} />
      <List
        of="listCachedPages"
        input={{ id }}
        isLive
        label={t('Cached pages')}
        search={t('Find an address')}
        empty={t('Nothing is cached yet. A page enters at its first visit, or when it is warmed.')}
        columns={[
          [t('Address'), (page) => <Address page={page} />],
          [t('Cached for'), ({ audiences }) => describeReaders(audiences)],
          [t('State'), ({ state }) => states[state]],
          [t('Stored'), ({ storedAt }) => storedAt && <Age iso={storedAt} />],
          [t('Size'), ({ bytes }) => bytes && <span className="whitespace-nowrap">{formatSize(bytes, language)}</span>],
          [t('Last expiry'), ({ lastExpiry }) => lastExpiry && <LastExpiry expiry={lastExpiry} />],
        ]}
        actions={({ host, href }) => {
          const url = `http://${host}${href}`;
          const actions = [
            { label: t('Expire'), run: () => runAction(call('expireCache', { url }), t('Expired.')) },
            { label: t('Warm'), run: () => runAction(call('warmCache', { url })) },
          ];
          return <ActionMenu label={t('Actions for {0}', href)} actions={actions} />;
        }}
      />
      {dialog}
    </Card>
  );
}

function Address({ page: { host, href, policyId } }: { page: CachedPage }): ReactNode {
  return (
    <>
      {href}
      <span className="block text-xs text-muted">
        {[host, policyId !== 'default' && policyId].filter(Boolean).join(' · ')}
      </span>
    </>
  );
}

function LastExpiry({
  expiry: { at, entity, action, name },
}: {
  expiry: NonNullable<CachedPage['lastExpiry']>;
}): ReactNode {
  const t = useTranslate();
  const reasonsByAction: Record<string, string> = {
    evicted: t('The cache was full'),
    lifetime: t('Its time was up'),
    turnedOff: t('Caching was turned off'),
  };
  function describeCause(): string {
    if (entity === 'cache') return t('Expired by hand');
    return entity ? describeChange(t, { entity, action, name }) : (reasonsByAction[action] ?? action);
  }
  return (
    <>
      {describeCause()}
      <span className="block text-xs text-muted">
        <Age iso={at} />
      </span>
    </>
  );
}

const WARMING_POLL_MS = 500;

function WarmingProgress({ id }: { id?: string }): ReactNode {
  const t = useTranslate();
  const { data } = useOperation(
    'listWarmings',
    {},
    {
      refreshInterval: (list) => (list?.items.some(({ done, total }) => done < total) ? WARMING_POLL_MS : 0),
      dedupingInterval: 0,
    },
  );
  const warming = data?.items.find(({ targetId }) => !id || targetId === id);
  if (!warming) return null;
  const { done, failed, uncacheable, total } = warming;
  return (
    <label className="flex flex-wrap items-center gap-x-3 text-sm">
      {done < total
        ? t('Warming: {0} of {1}', done, total)
        : t('Warmed: {0} of {1}', done - failed - uncacheable, total)}
      <progress value={done} max={total} className="studio-progress" />
      {uncacheable > 0 && (
        <span className="text-muted">
          {t('Not cached, since guests may not see them or caching is off: {0}', uncacheable)}
        </span>
      )}
    </label>
  );
}
