'use client';

import { usePathname } from 'next/navigation';
import { type ReactNode, useEffect, useState } from 'react';
import { LazyToolbar } from '@/components/publishing/context-edit/lazy-toolbar';
import { PERSONAL_PATH } from '@/lib/base/routing';
import type { PersonalParts, PublisherTools } from '@/lib/rendering/render';
import { showName } from './viewer-name';

/** A navigation mounts the layout anew. The toolbar of the page before stays meanwhile, so that it does not flicker. */
let latest: (PersonalParts & { path: string }) | undefined;

async function fetchParts(path: string, signal: AbortSignal): Promise<PersonalParts> {
  const response = await fetch(`${PERSONAL_PATH}?path=${encodeURIComponent(path)}`, { signal });
  if (!response.ok) throw new Error(response.statusText);
  return (await response.json()) as PersonalParts;
}

/** What is one person's own, on a page that is their audience's. In editing mode the page brings the tools itself. */
export function Personal({ editingTools }: { editingTools?: PublisherTools }): ReactNode {
  const path = usePathname();
  const [parts, setParts] = useState(latest);
  const isEditing = editingTools !== undefined;
  // Also after editing, which may have changed what the toolbar offers.
  useEffect(() => {
    const request = new AbortController();
    function show(fetched: PersonalParts): void {
      if (request.signal.aborted) return;
      latest = { ...fetched, path };
      setParts(latest);
      showName(fetched.name ?? '');
    }
    fetchParts(path, request.signal).then(show, () => show({ name: latest?.name }));
    return () => request.abort();
  }, [path, isEditing]);
  const tools = editingTools ?? parts?.tools;
  return tools && <LazyToolbar tools={tools} isOfOtherPage={!isEditing && parts?.path !== path} />;
}
