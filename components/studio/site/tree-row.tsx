'use client';

import { CircleDashed, EyeOff, Lock, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { TreeItemContent } from 'react-aria-components';
import { ActionMenu, type OptionalAction } from '@/components/kit/menu';
import { KIND_ICONS, kindNames } from '@/components/kit/names';
import { Chevron, DragHandle } from '@/components/kit/tree-parts';
import { useTranslate } from '@/components/ui/language';
import type { TreeNode } from './tree-node';

export function TreeRow({ node, actions }: { node: TreeNode; actions: () => OptionalAction[] }): ReactNode {
  const t = useTranslate();
  const Icon = KIND_ICONS[node.kind];
  const mark = { size: 13, role: 'img', className: 'ml-1.5 shrink-0 text-muted' };
  return (
    <TreeItemContent>
      {({ isExpanded }) => (
        <>
          <Chevron hasChildren={node.hasChildren} isExpanded={isExpanded} />
          <Icon size={16} role="img" aria-label={kindNames(t)[node.kind]} className="mr-2 shrink-0 text-muted" />
          <span className="truncate">{node.name}</span>
          {node.isUnpublished && <CircleDashed {...mark} aria-label={t('Not published')} />}
          {node.hidden && <EyeOff {...mark} aria-label={t('Hidden from menus')} />}
          {node.isRestricted && <Lock {...mark} aria-label={t('Restricted')} />}
          {node.isPlaceholder && (
            <TriangleAlert {...mark} aria-label={t('Placeholder: its service is not installed')} />
          )}
          <span className="studio-tree-tools ml-auto flex shrink-0">
            <DragHandle />
            <ActionMenu label={t('Actions for {0}', node.name)} actions={actions()} />
          </span>
        </>
      )}
    </TreeItemContent>
  );
}
