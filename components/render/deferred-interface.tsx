'use client';

import { type ReactNode, useEffect, useState } from 'react';

export type FetchInterface = (id: string, path: string, query: string) => Promise<ReactNode>;

/** An interface that is rendered for each visitor, on a page that is cached for all. */
export function DeferredInterface({ id, fetchInterface }: { id: string; fetchInterface: FetchInterface }): ReactNode {
  const [content, setContent] = useState<ReactNode>(<div className="lum-interface" aria-busy />);
  useEffect(() => {
    fetchInterface(id, location.pathname, location.search).then(setContent, () => setContent(null));
  }, [id, fetchInterface]);
  return content;
}
