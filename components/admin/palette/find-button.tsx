'use client';

import { Search } from 'lucide-react';
import dynamic from 'next/dynamic';
import { type ReactNode, useEffect, useState } from 'react';
import { useTranslate } from '@/components/ui/language';
import type { AreaLink } from '../area-links';

const CommandPalette = dynamic(async () => (await import('./command-palette')).CommandPalette);

export function FindButton({ screens }: { screens: AreaLink[] }): ReactNode {
  const t = useTranslate();
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    // Preload it, so that what is typed right after the shortcut is not lost.
    void import('./command-palette');
    function onKey(event: KeyboardEvent): void {
      const isShortcut = event.key === 'k' && (event.metaKey || event.ctrlKey);
      // In a rich text, the same keys make a link.
      if (!isShortcut || event.defaultPrevented) return;
      event.preventDefault();
      setOpen(true);
    }
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
  return (
    <>
      <button
        aria-keyshortcuts="Control+K Meta+K"
        className="flex h-8.5 cursor-pointer items-center gap-2 rounded-lg border border-line px-2 text-sm text-muted hover:text-ink"
        onClick={() => setOpen(true)}
      >
        <Search size={16} />
        <span className="sr-only">{t('Find anything')}</span>
        <kbd aria-hidden className="font-sans text-xs max-sm:hidden">
          Ctrl K
        </kbd>
      </button>
      {isOpen && <CommandPalette screens={screens} onClose={() => setOpen(false)} />}
    </>
  );
}
