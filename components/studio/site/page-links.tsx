'use client';

import { type ReactNode, useState } from 'react';
import { ALL_ITEMS, call, type Input, useOperation } from '@/components/kit/calls';
import { useDialog } from '@/components/kit/dialogs';
import { asOptions, optionsOf, SelectField } from '@/components/kit/fields';
import { ActionMenu } from '@/components/kit/menu';
import { localeOptions, NodeName, PrincipalName } from '@/components/kit/names';
import { NodePicker, PrincipalPicker } from '@/components/kit/picker';
import { Badge, Card, Loaded } from '@/components/kit/screen';
import { Table } from '@/components/kit/table';
import { runAction } from '@/components/kit/toasts';
import { useLanguage, useTranslate } from '@/components/ui/language';
import { deviceNames, linkTypes, type PageLink, PageLinkDialog, STATUSES } from './page-link-dialog';
import type { Website } from './website-card';

export function PageLinks({ website }: { website: Website }): ReactNode {
  const t = useTranslate();
  const [dialog, openDialog, dialogProps] = useDialog();
  const edit = (link?: PageLink): void => openDialog(<PageLinkDialog {...dialogProps} website={website} link={link} />);
  function remove({ id, status, ...link }: PageLink): void {
    const undo = (): Promise<unknown> => call('createPageLink', { ...link, status: status as 404 | null });
    runAction(call('deletePageLink', { id }), t('Removed.'), undo);
  }
  return (
    <>
      <Card
        title={t('Page links')}
        note={t('They choose the home, login and error pages, by who asks and how.')}
        actions={
          <button className="lum-button" onClick={() => edit()}>
            {t('New page link')}
          </button>
        }
      >
        <Loaded from={useOperation('listPageLinks', { websiteId: website.id, ...ALL_ITEMS })}>
          {({ items }) => (
            <Table
              label={t('Page links')}
              rows={items}
              empty={t(
                'Without links, the first page is the home page, and Portico’s own login and error pages are used.',
              )}
              columns={[
                [t('Type'), ({ type, status }) => [linkTypes(t)[type], status].filter(Boolean).join(' ')],
                [t('Page'), ({ pageId }) => <NodeName id={pageId} />],
                [t('For'), (link) => <Rules link={link} rootId={website.rootChannelId} />],
                [t('Priority'), ({ priority }) => priority],
              ]}
              actions={(link) => (
                <ActionMenu
                  label={t('Actions for {0}', linkTypes(t)[link.type])}
                  actions={[
                    { label: t('Edit'), run: () => edit(link) },
                    { label: t('Remove'), isDanger: true, run: () => remove(link) },
                  ]}
                />
              )}
            />
          )}
        </Loaded>
        {dialog}
      </Card>
      <LinkTester website={website} />
    </>
  );
}

function Rules({ link: { rules, channelId }, rootId }: { link: PageLink; rootId: string }): ReactNode {
  const t = useTranslate();
  const { hosts = [], locales = [], devices = [], groupIds = [] } = rules;
  const labels = [
    ...hosts,
    ...locales,
    ...devices.map((device) => deviceNames(t)[device]),
    ...groupIds.map((id) => <PrincipalName key={id} id={id} targetId={rootId} />),
    ...(channelId ? [<NodeName key={channelId} id={channelId} />] : []),
  ];
  if (labels.length === 0) return t('Everyone');
  return (
    <span className="inline-flex flex-wrap gap-1">
      {labels.map((rule, index) => (
        <Badge key={index}>{rule}</Badge>
      ))}
    </span>
  );
}

function LinkTester({ website }: { website: Website }): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const [input, setInput] = useState<Input<'testPageLinks'>>({
    websiteId: website.id,
    type: 'home',
    status: 404,
  });
  const setField = (name: string, value?: string): void => setInput({ ...input, [name]: value });
  const selectProps = (name: string): object => ({
    onChange: ({ target }: { target: HTMLSelectElement }) => setField(name, target.value),
  });
  const verdicts = {
    chosen: <Badge tone="good">{t('Chosen')}</Badge>,
    outranked: t('Another link comes first'),
    rules: t('Its rules do not hold'),
    closed: t('This person cannot see the page'),
  };
  const locales = localeOptions(website.locales, language);
  return (
    <Card title={t('Which page would a visitor get?')}>
      <div className="grid gap-4 sm:grid-cols-3">
        <SelectField label={t('Type')} options={optionsOf(linkTypes(t))} {...selectProps('type')} />
        <PrincipalPicker
          kind="user"
          targetId={website.rootChannelId}
          label={t('Person')}
          placeholder={t('A guest')}
          onPick={(user) => setField('userId', user?.id)}
        />
        <SelectField label={t('Device')} options={optionsOf(deviceNames(t))} {...selectProps('device')} />
        {locales.length > 1 && <SelectField label={t('Locale')} options={locales} {...selectProps('locale')} />}
        {website.hosts.length > 1 && (
          <SelectField label={t('Host')} options={asOptions(website.hosts)} {...selectProps('host')} />
        )}
        {input.type === 'error' && <SelectField label={t('Status')} options={STATUSES} {...selectProps('status')} />}
        {input.type === 'login' && (
          <NodePicker
            kind="channel"
            withinId={website.rootChannelId}
            label={t('On the way to')}
            onPick={(channel) => setField('channelId', channel?.id)}
          />
        )}
      </div>
      <Loaded from={useOperation('testPageLinks', input, { keepPreviousData: true })}>
        {({ items }) => (
          <Table
            label={t('Result')}
            rows={items}
            empty={t('There is no link of this type, so the default applies.')}
            columns={[
              [t('Page'), ({ page }) => page],
              [t('Result'), ({ verdict }) => verdicts[verdict]],
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}
