'use client';

import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { ListLayout, Tree, TreeItem, Virtualizer } from 'react-aria-components';
import { call } from '@/components/kit/calls';
import { useNode } from '@/components/kit/names';
import { Loaded } from '@/components/kit/screen';
import { MoreRows } from '@/components/kit/tree-parts';
import { type Branches, TOP, useBranches } from '@/components/kit/use-branches';
import { useOpenScreen } from '@/components/kit/use-open-screen';
import { useTranslate } from '@/components/ui/language';
import { useNodeActions } from './node-actions';
import type { TreeNode } from './tree-node';
import { TreeRow } from './tree-row';
import { useTreeMoves } from './use-tree-moves';

const ROWS = { rowSize: 32, loaderSize: 32 };

export function SiteTree({ currentId }: { currentId?: string }): ReactNode {
  const t = useTranslate();
  const openScreen = useOpenScreen();
  const [opened, setOpened] = useState(new Set<string>());
  const [pageCounts, setPageCounts] = useState<Record<string, number>>({});
  const windowCounts = Object.fromEntries([TOP, ...opened].map((id) => [id, pageCounts[id] ?? 1]));
  const branches = useBranches('site', windowCounts, (input) => call('listTree', input));
  const { dragAndDropHooks, stepsOf } = useTreeMoves(branches.data ?? {});
  const { dialog, additions, changes } = useNodeActions(currentId);

  // The path to the current node opens once, and can then be closed.
  const [revealedPath, setRevealedPath] = useState('');
  const current = useNode(currentId).data;
  const openByDefault = currentId ? [] : firstLevels(branches.data);
  const pathIds = (current ? [...current.trail, current] : openByDefault).map(({ id }) => id);
  if (pathIds.join() !== revealedPath) {
    setRevealedPath(pathIds.join());
    setOpened(new Set([...opened, ...pathIds]));
  }

  // Rows out of view do not exist, so none can be asked to scroll into it.
  const tree = useRef<HTMLDivElement>(null);
  const visibleIdsBelow = (id: string): string[] =>
    (branches.data?.[id]?.items ?? []).flatMap((node) => [
      node.id,
      ...(opened.has(node.id) ? visibleIdsBelow(node.id) : []),
    ]);
  const index = visibleIdsBelow(TOP).indexOf(currentId ?? '');
  const scrollToCurrent = useEffectEvent(() => {
    const top = index * ROWS.rowSize;
    if (!tree.current) return;
    const { scrollTop, clientHeight } = tree.current;
    const isInView = top >= scrollTop && top + ROWS.rowSize <= scrollTop + clientHeight;
    if (!isInView) tree.current.scrollTo(0, top - clientHeight / 3);
  });
  const isListed = index >= 0;
  useEffect(() => {
    const frame = isListed ? requestAnimationFrame(() => scrollToCurrent()) : 0;
    return () => cancelAnimationFrame(frame);
  }, [currentId, isListed]);

  function renderRows(all: Branches<TreeNode>, parentId: string): ReactNode {
    const { items = [], hasMore = false } = all[parentId] ?? {};
    const readMore = (): void => setPageCounts({ ...pageCounts, [parentId]: (pageCounts[parentId] ?? 1) + 1 });
    return (
      <>
        {items.map((node) => (
          <TreeItem
            key={node.id}
            id={node.id}
            textValue={node.name}
            hasChildItems={node.hasChildren}
            data-current={node.id === currentId || undefined}
            className="studio-tree-row"
          >
            <TreeRow node={node} actions={() => [...additions(node), ...stepsOf(node), ...changes(node)]} />
            {opened.has(node.id) && renderRows(all, node.id)}
          </TreeItem>
        ))}
        {hasMore && <MoreRows isLoading={branches.isLoading} onLoadMore={readMore} />}
      </>
    );
  }

  return (
    <>
      <Loaded from={branches}>
        {(all) => (
          <Virtualizer layout={ListLayout} layoutOptions={ROWS}>
            <Tree
              ref={tree}
              aria-label={t('Websites, channels and pages')}
              className="studio-tree"
              expandedKeys={opened}
              onExpandedChange={(keys) => setOpened(keys as Set<string>)}
              onAction={(id) => openScreen(`/admin/site/${id}`)}
              dragAndDropHooks={dragAndDropHooks}
              renderEmptyState={() => <p className="studio-loading">{t('You manage no part of the site.')}</p>}
            >
              {renderRows(all, TOP)}
            </Tree>
          </Virtualizer>
        )}
      </Loaded>
      {dialog}
    </>
  );
}

/** The topmost node, and its first website. */
function firstLevels(all: Branches<TreeNode> = {}): { id: string }[] {
  const [top] = all[TOP]?.items ?? [];
  if (!top) return [];
  const website = all[top.id]?.items.find(({ kind }) => kind === 'website');
  return website ? [top, website] : [top];
}
