import { useState } from 'react';

const MAX_REMEMBERED = 30;

/** The ids of the pages whose children show. They outlast a visit to a page's form. */
export function useOpenedPages(treeId: string): [Set<string>, (ids: Set<string>) => void] {
  const key = `portico:openedPages:${treeId}`;
  const [opened, setOpened] = useState(() => new Set(sessionStorage.getItem(key)?.match(/\w+/g)));
  function remember(ids: Set<string>): void {
    setOpened(ids);
    sessionStorage.setItem(key, [...ids].slice(-MAX_REMEMBERED).join());
  }
  return [opened, remember];
}
