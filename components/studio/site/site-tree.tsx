'use client';

import { useRouter } from 'next/navigation';
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react';
import { ListLayout, Tree, TreeItem, TreeLoadMoreItem, Virtualizer } from 'react-aria-components';
import { useTranslate } from '@/components/ui/language';
import { useNode } from '@/components/kit/names';
import { Loaded } from '@/components/kit/screen';
import { useNodeActions } from './node-actions';
import { TreeRow } from './tree-row';
import { TOP, useBranches, type Branches } from './use-branches';
import { useTreeMoves } from './use-tree-moves';

const ROWS = { rowSize: 32, loaderSize: 32 };

export function SiteTree({ currentId }: { currentId?: string }): ReactNode {
  const t = useTranslate();
  const router = useRouter();
  const [opened, setOpened] = useState(new Set<string>());
  const [windows, setWindows] = useState<Record<string, number>>({});
  const branches = useBranches(Object.fromEntries([TOP, ...opened].map((id) => [id, windows[id] ?? 1])));
  const { dragAndDropHooks, stepsOf } = useTreeMoves(branches.data ?? {});
  const { dialog, additions, changes } = useNodeActions(currentId);

  // The way to the current node opens once, and can then be closed.
  const [revealed, setRevealed] = useState('');
  const current = useNode(currentId).data;
  const openByDefault = currentId ? [] : firstLevels(branches.data);
  const way = (current ? [...current.trail, current] : openByDefault).map(({ id }) => id);
  if (way.join() !== revealed) {
    setRevealed(way.join());
    setOpened(new Set([...opened, ...way]));
  }

  // Rows out of view do not exist, so none can be asked to scroll into it.
  const tree = useRef<HTMLDivElement>(null);
  const shownBelow = (id: string): string[] =>
    (branches.data?.[id]?.items ?? []).flatMap((node) => [
      node.id,
      ...(opened.has(node.id) ? shownBelow(node.id) : []),
    ]);
  const index = shownBelow(TOP).indexOf(currentId ?? '');
  const scrollToCurrent = useEffectEvent(() => {
    const top = index * ROWS.rowSize;
    const { scrollTop = 0, clientHeight = 0 } = tree.current ?? ({} as Partial<Element>);
    if (top < scrollTop || top + ROWS.rowSize > scrollTop + clientHeight)
      tree.current?.scrollTo(0, top - clientHeight / 3);
  });
  const isListed = index >= 0;
  useEffect(() => {
    const frame = isListed ? requestAnimationFrame(() => scrollToCurrent()) : 0;
    return () => cancelAnimationFrame(frame);
  }, [currentId, isListed]);

  function rowsOf(all: Branches, parentId: string): ReactNode {
    const { items = [], hasMore = false } = all[parentId] ?? {};
    const readMore = (): void => setWindows({ ...windows, [parentId]: (windows[parentId] ?? 1) + 1 });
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
            {opened.has(node.id) && rowsOf(all, node.id)}
          </TreeItem>
        ))}
        {hasMore && (
          <TreeLoadMoreItem isLoading={branches.isLoading} onLoadMore={readMore} className="p-1.5 pl-12 text-muted">
            {t('Loading…')}
          </TreeLoadMoreItem>
        )}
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
              onAction={(id) => router.push(`/admin/site/${id}`)}
              dragAndDropHooks={dragAndDropHooks}
              renderEmptyState={() => <p className="studio-loading">{t('You manage no part of the site.')}</p>}
            >
              {rowsOf(all, TOP)}
            </Tree>
          </Virtualizer>
        )}
      </Loaded>
      {dialog}
    </>
  );
}

function firstLevels(all: Branches = {}): { id: string }[] {
  const [top] = all[TOP]?.items ?? [];
  return top ? [top, ...(all[top.id]?.items ?? []).filter(({ kind }) => kind === 'website').slice(0, 1)] : [];
}
