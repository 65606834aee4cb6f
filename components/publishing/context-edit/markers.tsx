import { LayoutList, Pencil } from 'lucide-react';
import { Fragment, type ReactNode, useEffect, useRef, useState } from 'react';
import { useNumberFormat, useTranslate } from '@/components/ui/language';
import type { ContextMenus } from '@/lib/rendering/doui';
import { MarkerMenu, type Opening } from './marker-menu';
import { useMarks } from './use-marks';

/** A layer of no size over the page, so that nothing in the page moves. */
export function Markers({ menus, onOpen }: { menus: ContextMenus; onOpen: (opening: Opening) => void }): ReactNode {
  const t = useTranslate();
  const compact = useNumberFormat({ notation: 'compact' });
  const layer = useRef<HTMLDivElement>(null);
  const marks = useMarks(layer, menus);
  const [openKey, setOpenKey] = useState<string>();
  useEffect(() => {
    function closeOutside({ target }: Event): void {
      if (!layer.current?.contains(target as Node)) setOpenKey(undefined);
    }
    addEventListener('pointerdown', closeOutside);
    return () => removeEventListener('pointerdown', closeOutside);
  }, []);
  function close(): void {
    layer.current?.querySelector<HTMLElement>('[aria-expanded=true]')?.focus();
    setOpenKey(undefined);
  }
  return (
    <div ref={layer} className="lum-ce-layer">
      {marks.map((mark) => {
        const { key, isContent, box, at } = mark;
        const { title = '', state, views } = menus[mark.id] ?? {};
        const Icon = isContent ? Pencil : LayoutList;
        const label = [
          isContent ? t('Item: {0}', title) : t('Section: {0}', title),
          state,
          views && t('Views in 30 days: {0}', views),
        ]
          .filter(Boolean)
          .join(', ');
        return (
          <Fragment key={key}>
            <button
              type="button"
              className={isContent ? 'lum-ce-marker' : 'lum-ce-marker lum-ce-section'}
              style={at}
              title={label}
              aria-label={label}
              aria-haspopup="menu"
              aria-expanded={key === openKey}
              onClick={() => setOpenKey(key === openKey ? undefined : key)}
            >
              <Icon size={14} aria-hidden />
              {!!views && (
                <span aria-hidden className="lum-ce-views">
                  {compact(views)}
                </span>
              )}
            </button>
            <div className="lum-ce-outline" data-state={state} style={box} />
            {key === openKey && <MarkerMenu mark={mark} menus={menus} onOpen={onOpen} onClose={close} />}
          </Fragment>
        );
      })}
    </div>
  );
}
