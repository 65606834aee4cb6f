import { FilePen, Plus } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useTranslate } from '@/components/ui/language';
import type { PageTools } from '@/lib/features/page-tree';
import { onMenuKey } from './menu-keys';
import { goToAdmin } from './modes';

/** "Edit page", and "New page" with its choice of patterns. */
export function PageButtons({ pages, inert }: { pages: PageTools; inert: boolean }): ReactNode {
  const { editHref, place, patterns } = pages;
  const t = useTranslate();
  const [isOpen, setOpen] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  const menu = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!isOpen) return;
    menu.current?.querySelector('button')?.focus();
    function closeIfOutside(event: PointerEvent): void {
      const isInside = event.composedPath().some((target) => target === menu.current || target === opener.current);
      if (!isInside) setOpen(false);
    }
    addEventListener('pointerdown', closeIfOutside);
    return () => removeEventListener('pointerdown', closeIfOutside);
  }, [isOpen]);

  function close(): void {
    setOpen(false);
    opener.current?.focus();
  }
  const heading = t('New page in “{0}”', place);
  return (
    <div role="group" className="lum-ce-pages" aria-label={t('Pages')} inert={inert}>
      {editHref && (
        <button type="button" onClick={() => goToAdmin(editHref)}>
          <FilePen size={15} aria-hidden /> {t('Edit page')}
        </button>
      )}
      <button ref={opener} type="button" aria-haspopup="menu" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <Plus size={15} aria-hidden /> {t('New page')}
      </button>
      {isOpen && (
        <div
          ref={menu}
          role="menu"
          tabIndex={-1}
          aria-label={heading}
          className="lum-ce-menu"
          onKeyDown={(event) => onMenuKey(event, close)}
        >
          <div aria-hidden>{heading}</div>
          {patterns.map(({ id, name, description, href }) => (
            <button key={id} type="button" role="menuitem" tabIndex={-1} onClick={() => goToAdmin(href)}>
              {name}
              {description && <small>{description}</small>}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
