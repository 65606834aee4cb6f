'use client';

import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button, ListLayout, Tree, TreeItem, TreeItemContent, Virtualizer } from 'react-aria-components';
import { call, type Input, type Output, Refusal } from '@/components/kit/calls';
import { ActionMenu } from '@/components/kit/menu';
import { Loaded } from '@/components/kit/screen';
import { Chevron, DragHandle, MoreRows } from '@/components/kit/tree-parts';
import { type Branches, TOP, useBranches } from '@/components/kit/use-branches';
import { useLanguage, useTranslate } from '@/components/ui/language';
import type { OpenTree, Page } from './open-tree';
import type { PageActions } from './page-actions';
import { PageFacts, PageIcon } from './page-facts';
import { useOpenedPages } from './use-opened-pages';
import { usePageMoves } from './use-page-moves';

const ROWS = { rowSize: 40, loaderSize: 40 };

/** A page that was left open may since have gone, or have left the branches that are this person's. */
async function listChildren(input: Input<'listTreePages'>): Promise<Pick<Output<'listTreePages'>, 'items' | 'total'>> {
  try {
    return await call('listTreePages', input);
  } catch (error) {
    const isGone = error instanceof Refusal && (error.status === 404 || error.status === 403);
    if (isGone && input.parentId) return { items: [], total: 0 };
    throw error;
  }
}

export function PageTree({ tree, actions }: { tree: OpenTree; actions: PageActions }): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const { id, locale } = tree;
  const [opened, setOpened] = useOpenedPages(id);
  const [counts, setCounts] = useState<Record<string, number>>({});
  const windowCounts = Object.fromEntries([TOP, ...opened].map((parentId) => [parentId, counts[parentId] ?? 1]));
  const branches = useBranches(`${id} ${locale}`, windowCounts, (input) =>
    listChildren({ ...input, id, locale, language }),
  );
  const reveal = (parentId: string): void => setOpened(new Set([...opened, parentId]));
  const { dragAndDropHooks, stepsOf } = usePageMoves(tree, branches.data ?? {}, reveal);

  function addBelow(page: Page): void {
    reveal(page.id);
    actions.addBelow(page);
  }

  function renderRows(all: Branches<Page>, parentId: string): ReactNode {
    const { items = [], hasMore = false } = all[parentId] ?? {};
    const readMore = (): void => setCounts({ ...counts, [parentId]: (counts[parentId] ?? 1) + 1 });
    return (
      <>
        {items.map((page) => (
          <TreeItem
            key={page.id}
            id={page.id}
            textValue={page.title}
            hasChildItems={page.childCount > 0}
            className="studio-tree-row h-10"
            onAction={() => actions.edit(page)}
          >
            <TreeItemContent>
              {({ isExpanded }) => (
                <>
                  <Chevron hasChildren={page.childCount > 0} isExpanded={isExpanded} />
                  <PageIcon page={page} />
                  <span className={`truncate ${page.locale === locale ? '' : 'text-muted italic'}`}>{page.title}</span>
                  <PageFacts tree={tree} page={page} />
                  <Button
                    aria-label={t('New page in “{0}”', page.title)}
                    className="studio-icon-button max-sm:hidden"
                    onPress={() => addBelow(page)}
                  >
                    <Plus size={16} />
                  </Button>
                  <span className="flex max-sm:not-focus-within:sr-only">
                    <DragHandle />
                  </span>
                  <ActionMenu label={t('Actions for {0}', page.title)} actions={actions.of(page, stepsOf(page))} />
                </>
              )}
            </TreeItemContent>
            {opened.has(page.id) && renderRows(all, page.id)}
          </TreeItem>
        ))}
        {hasMore && <MoreRows isLoading={branches.isLoading} onLoadMore={readMore} />}
      </>
    );
  }

  return (
    <Loaded from={branches}>
      {(all) =>
        all[TOP]?.items.length === 0 ? (
          <p className="studio-loading">{t('There are no pages here yet.')}</p>
        ) : (
          <Virtualizer layout={ListLayout} layoutOptions={ROWS}>
            <Tree
              aria-label={t('Pages')}
              className="studio-tree h-[max(20rem,100dvh-21rem)]"
              expandedKeys={opened}
              onExpandedChange={(keys) => setOpened(keys as Set<string>)}
              dragAndDropHooks={dragAndDropHooks}
            >
              {renderRows(all, TOP)}
            </Tree>
          </Virtualizer>
        )
      }
    </Loaded>
  );
}
