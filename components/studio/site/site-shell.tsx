'use client';

import { useParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { SiteTree } from './site-tree';

/** The tree, which stays as it is while the screen beside it changes. */
export function SiteShell({ children }: { children: ReactNode }): ReactNode {
  const { id } = useParams<{ id?: string }>();
  return (
    <div className="grid min-h-0 flex-1 grid-cols-1 content-start gap-x-6 gap-y-4 lg:grid-cols-[20rem_1fr] lg:grid-rows-1">
      <div className="rounded-xl border border-line bg-surface p-1.5 max-lg:h-64">
        <SiteTree currentId={id} />
      </div>
      <div key={id} className="relative min-w-0 lg:overflow-y-auto">
        <div className="grid max-w-4xl grid-cols-1 gap-5 p-1 pb-16">{children}</div>
      </div>
    </div>
  );
}
