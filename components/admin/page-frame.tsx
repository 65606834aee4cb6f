'use client';

import { type ReactNode, useEffect, useRef } from 'react';
import { leaveOutcome, type Outcome } from '@/components/publishing/editing/left-outcome';
import { updatePageAddress } from '@/components/publishing/editing/page-address';
import { useTranslate } from '@/components/ui/language';
import { FRAME_PARAMETER, RETURN_PARAMETER } from '@/lib/base/routing';

/** A service's screens stay in the frame. Any other address is for the whole window. */
function routeLink({ target }: MouseEvent): void {
  const link = target instanceof Element ? target.closest('a[href]') : null;
  if (!(link instanceof HTMLAnchorElement) || link.target || link.isContentEditable) return;
  const url = new URL(link.href);
  if (url.origin !== location.origin || !url.pathname.startsWith('/admin/services/')) {
    link.target = '_top';
    return;
  }
  for (const [name, value] of new URLSearchParams(location.search)) {
    if (name === FRAME_PARAMETER || name === RETURN_PARAMETER) url.searchParams.set(name, value);
  }
  link.href = url.href;
}

/** The publisher's toolbar stands at the bottom of the page's window. */
const TOOLBAR_HEIGHT = 72;

/** The frame never scrolls, so its CSS is told how much of it is out of sight, to keep buttons and dialogs in the rest. */
function measureHidden(frame: HTMLElement): void {
  const { top, bottom } = frame.getBoundingClientRect();
  const { style } = document.documentElement;
  style.setProperty('--hidden-above', `${Math.max(0, -top)}px`);
  style.setProperty('--hidden-below', `${Math.max(0, bottom - parent.innerHeight + TOOLBAR_HEIGHT)}px`);
}

/** A screen that follows another is read from its top, unless a refused field has the focus. */
function showTop(frame: HTMLElement): void {
  const isPastTop = frame.getBoundingClientRect().top < 0;
  if (frame.dataset.hasShown && isPastTop && document.activeElement === document.body) frame.scrollIntoView();
  frame.setAttribute('data-has-shown', 'true');
}

/** The inside of the frame in which a page shows a screen of the admin. It gives that frame its height. */
export function PageFrame({ children }: { children: ReactNode }): ReactNode {
  const t = useTranslate();
  const main = useRef<HTMLElement>(null);
  useEffect(() => {
    const element = main.current;
    const frame = frameElement as HTMLElement | null;
    if (!element || !frame) return;
    const observer = new ResizeObserver(() => {
      frame.style.height = `${Math.ceil(element.getBoundingClientRect().height)}px`;
      measureHidden(frame);
    });
    observer.observe(element);
    const controller = new AbortController();
    const options = { capture: true, signal: controller.signal };
    addEventListener('click', routeLink, options);
    // Back can bring a screen out of the browser's memory.
    addEventListener('pageshow', updatePageAddress, options);
    for (const type of ['scroll', 'resize']) parent.addEventListener(type, () => measureHidden(frame), options);
    updatePageAddress();
    showTop(frame);
    return () => {
      observer.disconnect();
      controller.abort();
    };
  }, []);
  return (
    <main ref={main} aria-label={t('For editors')} className="lum-framed grid grid-cols-1 gap-5 p-3 sm:p-6">
      {children}
    </main>
  );
}

/** Takes the whole window back to the page that someone came from, which then tells how their save ended. */
export function WayBack({ href, outcome, label }: { href: string; outcome?: Outcome; label: string }): ReactNode {
  useEffect(() => {
    if (!outcome) return;
    leaveOutcome(outcome);
    parent.location.replace(href);
  }, [href, outcome]);
  return (
    <a href={href} target="_top" className="studio-link">
      {label}
    </a>
  );
}
