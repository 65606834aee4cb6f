'use client';

import { ChevronRight, GripVertical } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, TreeLoadMoreItem } from 'react-aria-components';
import { useTranslate } from '@/components/ui/language';

/** Opens and closes a row, or keeps its place. */
export function Chevron({ hasChildren, isExpanded }: { hasChildren: boolean; isExpanded: boolean }): ReactNode {
  if (!hasChildren) return <span className="w-6 shrink-0" />;
  return (
    <Button slot="chevron" className="studio-icon-button w-6">
      <ChevronRight size={14} className={isExpanded ? 'rotate-90' : ''} />
    </Button>
  );
}

export function DragHandle(): ReactNode {
  return (
    <Button slot="drag" className="studio-icon-button w-6">
      <GripVertical size={14} />
    </Button>
  );
}

/** After the last row of a branch. It asks for the next window as it comes into view. */
export function MoreRows({ isLoading, onLoadMore }: { isLoading: boolean; onLoadMore: () => void }): ReactNode {
  const t = useTranslate();
  // It would ask again with each render, and no read would last long enough to end.
  const askForMore = isLoading ? undefined : onLoadMore;
  return (
    <TreeLoadMoreItem isLoading={isLoading} onLoadMore={askForMore} className="p-1.5 pl-12 text-muted">
      {t('Loading…')}
    </TreeLoadMoreItem>
  );
}
