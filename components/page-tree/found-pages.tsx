'use client';

import type { ReactNode } from 'react';
import { useOperation } from '@/components/kit/calls';
import { ActionMenu } from '@/components/kit/menu';
import { Loaded } from '@/components/kit/screen';
import { useLanguage, useTranslate } from '@/components/ui/language';
import type { OpenTree } from './open-tree';
import { formHref, type PageActions } from './page-actions';
import { PageFacts, PageIcon } from './page-facts';

const LIMIT = 50;

export function FoundPages({ tree, q, actions }: { tree: OpenTree; q: string; actions: PageActions }): ReactNode {
  const t = useTranslate();
  const input = { id: tree.id, q, locale: tree.locale, language: useLanguage(), limit: LIMIT };
  return (
    <Loaded from={useOperation('findTreePages', input, { keepPreviousData: true })}>
      {({ items, total }) => (
        <>
          <ul aria-label={t('Pages')} className="studio-rows pl-2.5">
            {items.map((page) => (
              <li key={page.id} className="gap-0 py-1.5">
                <PageIcon page={page} />
                <span className="grid min-w-0">
                  <a href={formHref(tree, page)} className="truncate font-medium hover:underline">
                    {page.title}
                  </a>
                  <span className="truncate text-xs text-muted">
                    {page.ancestors.map(({ title }) => title).join(' / ')}
                  </span>
                </span>
                <PageFacts tree={tree} page={page} />
                <ActionMenu label={t('Actions for {0}', page.title)} actions={actions.of(page)} />
              </li>
            ))}
          </ul>
          <p role="status" className="studio-loading empty:sr-only">
            {total === 0 && t('Nothing found.')}
            {total > LIMIT && t('These are the first {0} of {1}. Type more to find the others.', LIMIT, total)}
          </p>
        </>
      )}
    </Loaded>
  );
}
