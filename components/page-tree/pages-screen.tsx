'use client';

import { Plus } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { ScreenHeading } from '@/components/admin/screen-heading';
import { useCurrentWebsite } from '@/components/admin/website-context';
import { type Item, useOperation } from '@/components/kit/calls';
import { Loaded, Segments } from '@/components/kit/screen';
import { useAskedDialog } from '@/components/kit/use-asked-dialog';
import { useDebounced } from '@/components/kit/use-debounced';
import { ImportRowsButton } from '@/components/transfer/import-rows';
import { useTranslate } from '@/components/ui/language';
import { languageName } from '@/lib/base/language';
import { DeletionOutcome } from './deletion-outcome';
import { FoundPages } from './found-pages';
import type { OpenSite } from './open-tree';
import { usePageActions } from './page-actions';
import { PageTree } from './page-tree';

const DEBOUNCE_MS = 200;

export function PagesScreen(): ReactNode {
  const t = useTranslate();
  const query = useSearchParams();
  const { website } = useCurrentWebsite();
  function renderTrees({ items: all }: { items: Item<'listPageTrees'>[] }): ReactNode {
    // Pages outside all websites are offered in each.
    const own = all.filter(({ siteId }) => siteId === website?.rootChannelId);
    const items = [...own, ...all.filter(({ isInWebsite }) => !isInWebsite)];
    const tree = items.find(({ siteId }) => siteId === query.get('site')) ?? items[0];
    if (!tree) {
      return (
        <>
          <ScreenHeading title={t('Pages')} />
          <p className="studio-empty">
            {t('There are no pages that you may edit. An administrator can give you access.')}
          </p>
        </>
      );
    }
    const locale = tree.locales.find((each) => each === query.get('locale')) ?? tree.locales[0];
    const { siteId: id, locales, origin } = tree;
    const others = items.filter((each) => each.siteId === id && each !== tree).map((each) => ({ ...each, locale }));
    const site: OpenSite = { id, locale, locales, origin, trees: [{ ...tree, locale }, ...others] };
    const siteNames = new Map(items.map(({ siteId, siteName }) => [siteId, siteName]));
    return <SiteScreen key={id} site={site} siteNames={siteNames} />;
  }
  return (
    <>
      <Loaded from={useOperation('listPageTrees', {})}>{renderTrees}</Loaded>
      <DeletionOutcome />
    </>
  );
}

/** The address holds the choice, so that the way back from a page's form leads to it. */
function show(site: string, locale: string): void {
  history.replaceState(null, '', `?${new URLSearchParams({ site, locale }).toString()}`);
}

function SiteScreen({ site, siteNames }: { site: OpenSite; siteNames: Map<string, string> }): ReactNode {
  const t = useTranslate();
  const [typed, setTyped] = useState('');
  const q = useDebounced(typed.trim(), DEBOUNCE_MS);
  const actions = usePageActions(site);
  const { id, locale, locales } = site;
  const topmost = site.trees.find(({ isConfined }) => !isConfined);
  useAskedDialog('new-page', () => actions.addAtTop(topmost ?? site.trees[0]));
  return (
    <>
      <ScreenHeading title={t('Pages')}>
        {topmost && (
          <ImportRowsButton
            table={{
              id: topmost.id,
              source: topmost.sourceId,
              name: t('Pages'),
              isContent: true,
              canPublish: topmost.canPublish,
            }}
          />
        )}
        {topmost && (
          <button className="lum-button lum-primary gap-1.5" onClick={() => actions.addAtTop(topmost)}>
            <Plus size={16} aria-hidden /> {t('New page')}
          </button>
        )}
      </ScreenHeading>
      <div className="grid grid-cols-1 gap-3">
        <div className="flex flex-wrap items-center gap-2">
          {siteNames.size > 1 && (
            <select
              aria-label={t('Website')}
              className="studio-select h-10 max-sm:w-full"
              value={id}
              onChange={({ target }) => show(target.value, locale)}
            >
              {[...siteNames].map(([siteId, name]) => (
                <option key={siteId} value={siteId}>
                  {name}
                </option>
              ))}
            </select>
          )}
          <input
            type="search"
            aria-label={t('Find a page')}
            placeholder={t('Find a page')}
            className="studio-search min-w-32 flex-1 basis-32"
            maxLength={200}
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
          />
          {locales.length > 1 && (
            <Segments
              label={t('Language')}
              value={locale}
              options={locales.map((each) => ({ id: each, name: languageName(each, locales) }))}
              onChange={(chosen) => show(id, chosen)}
            />
          )}
        </div>
        {!topmost && <p className="lum-hint">{t('You can edit these pages, and add pages below them.')}</p>}
        <div className="rounded-xl border border-line bg-surface p-1.5">
          {q ? <FoundPages site={site} q={q} actions={actions} /> : <PageTree site={site} actions={actions} />}
        </div>
      </div>
      {actions.dialog}
    </>
  );
}
