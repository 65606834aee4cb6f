'use client';

import { Plus } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { ScreenHeading } from '@/components/admin/screen-heading';
import { type Item, useOperation } from '@/components/kit/calls';
import { Loaded, Segments } from '@/components/kit/screen';
import { useDebounced } from '@/components/kit/use-debounced';
import { useTranslate } from '@/components/ui/language';
import { languageName } from '@/lib/base/language';
import { FoundPages } from './found-pages';
import type { OpenTree } from './open-tree';
import { usePageActions } from './page-actions';
import { PageTree } from './page-tree';

const DEBOUNCE_MS = 200;

export function PagesScreen(): ReactNode {
  const t = useTranslate();
  const query = useSearchParams();
  function renderTrees({ items }: { items: Item<'listPageTrees'>[] }): ReactNode {
    const tree = items.find(({ id }) => id === query.get('tree')) ?? items[0];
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
    return <TreeScreen key={tree.id} tree={{ ...tree, locale }} trees={items} />;
  }
  return <Loaded from={useOperation('listPageTrees', {})}>{renderTrees}</Loaded>;
}

/** The address holds the choice, so that the way back from a page's form leads to it. */
function show(tree: string, locale: string): void {
  history.replaceState(null, '', `?${new URLSearchParams({ tree, locale }).toString()}`);
}

function TreeScreen({ tree, trees }: { tree: OpenTree; trees: Item<'listPageTrees'>[] }): ReactNode {
  const t = useTranslate();
  const [typed, setTyped] = useState('');
  const q = useDebounced(typed.trim(), DEBOUNCE_MS);
  const actions = usePageActions(tree);
  const { id, locale, locales } = tree;
  return (
    <>
      <ScreenHeading title={t('Pages')}>
        {!tree.isConfined && (
          <button className="lum-button lum-primary gap-1.5" onClick={() => actions.addBelow()}>
            <Plus size={16} aria-hidden /> {t('New page')}
          </button>
        )}
      </ScreenHeading>
      <div className="grid grid-cols-1 gap-3">
        <div className="flex flex-wrap items-center gap-2">
          {trees.length > 1 && (
            <select
              aria-label={t('Part of the site')}
              className="studio-select h-10 max-sm:w-full"
              value={id}
              onChange={({ target }) => show(target.value, locale)}
            >
              {trees.map((each) => (
                <option key={each.id} value={each.id}>
                  {each.name}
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
        {tree.isConfined && <p className="lum-hint">{t('You can edit these pages, and add pages below them.')}</p>}
        <div className="rounded-xl border border-line bg-surface p-1.5">
          {q ? <FoundPages tree={tree} q={q} actions={actions} /> : <PageTree tree={tree} actions={actions} />}
        </div>
      </div>
      {actions.dialog}
    </>
  );
}
