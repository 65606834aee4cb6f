'use client';

import { useRouter } from 'next/navigation';
import { useEffect } from 'react';
import { isSystemPath } from '@/lib/base/routing';
import { isPlainClick } from './plain-click';

let isWatchingHistory = false;

/**
 * On Back the router shows a page as it was, perhaps to somebody who may no longer see it. The listener is never removed,
 * because the router mounts the layout anew before its turn comes.
 */
function refreshOnBack(router: { refresh(): void }): void {
  if (isWatchingHistory) return;
  isWatchingHistory = true;
  window.addEventListener('popstate', () => setTimeout(() => router.refresh()));
}

/** Makes every link to another page of the website navigate in place, whichever layout, style or text holds it. */
export function ClientNavigation(): null {
  const router = useRouter();
  useEffect(() => {
    function navigate(event: MouseEvent): void {
      const link = event.target instanceof Element ? event.target.closest('a[href]') : null;
      if (!(link instanceof HTMLAnchorElement) || !isPlainClick(event)) return;
      if (leadsToPage(link)) {
        event.preventDefault();
        router.push(link.pathname + link.search + link.hash);
      }
      closePopoversAround(link);
    }
    refreshOnBack(router);
    document.addEventListener('click', navigate);
    return () => document.removeEventListener('click', navigate);
  }, [router]);
  return null;
}

/** Without a page load, a menu's panel would stay open over the page that was chosen in it. */
function closePopoversAround(link: HTMLAnchorElement): void {
  for (const popover of document.querySelectorAll<HTMLElement>('[popover]')) {
    if (popover.contains(link)) popover.togglePopover(false);
  }
}

function leadsToPage(link: HTMLAnchorElement): boolean {
  const opensElsewhere = link.target !== '' && link.target !== '_self';
  if (link.origin !== location.origin || link.hasAttribute('download') || opensElsewhere) return false;
  const isWithinPage =
    link.href.includes('#') && link.pathname === location.pathname && link.search === location.search;
  return !isWithinPage && !isSystemPath(link.pathname);
}
