'use client';

import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useTranslate } from '@/components/ui/language';

interface Props {
  /** A new address replaces the page once it has loaded, at the same place. */
  src: string;
  /** The page is scaled down where this does not fit. */
  width: number;
  onShown?: (page: Document) => void;
}

/** A page of the site, in which links and forms do nothing. */
export function Preview({ src, width, onShown }: Props): ReactNode {
  const t = useTranslate();
  const box = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState({ width, height: 0 });
  const [shown, setShown] = useState<{ src: string; view: Window }>();
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => entry && setRoom(entry.contentRect));
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);

  function show(loaded: string, { contentWindow: view, contentDocument: page }: HTMLIFrameElement): void {
    if (!view || !page) return;
    for (const type of ['click', 'submit']) page.addEventListener(type, (event) => event.preventDefault(), true);
    view.scrollTo({ top: shown?.view.scrollY, behavior: 'instant' });
    onShown?.(page);
    setShown({ src: loaded, view });
  }

  const scale = Math.min(1, room.width / width) || 1;
  const place = {
    width,
    height: room.height / scale,
    left: (room.width - width * scale) / 2,
    transform: `scale(${scale})`,
  };
  return (
    <div ref={box} aria-busy={shown?.src !== src} className="relative h-full min-h-0 overflow-hidden">
      {!shown && <p className="studio-loading">{t('Loading…')}</p>}
      {[...new Set([shown?.src ?? src, src])].map((each) => (
        <iframe
          key={each}
          src={each}
          title={each === shown?.src ? t('Preview') : t('Loading…')}
          style={{ ...place, visibility: each === shown?.src ? 'visible' : 'hidden' }}
          className="absolute top-0 max-w-none origin-top-left rounded-lg bg-white shadow-sm"
          onLoad={({ currentTarget }) => show(each, currentTarget)}
        />
      ))}
    </div>
  );
}
