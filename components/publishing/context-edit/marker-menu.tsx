import { type ReactNode, useEffect, useRef } from 'react';
import { useTranslate } from '@/components/ui/language';
import type { ContextMenus } from '@/lib/rendering/doui';
import { onMenuKey } from './menu-keys';
import type { Mark } from './use-marks';

export interface Opening {
  href: string;
  title: string;
  itemId?: string;
}

const WIDTH = 248;
const EDGE_MARGIN = 8;
/** From the top of the marker to the top of its menu. */
const TOP_OFFSET = 30;

type Choice = [label: string, choose: () => void];

interface Props {
  mark: Mark;
  menus: ContextMenus;
  onOpen: (opening: Opening) => void;
  onClose: () => void;
}

export function MarkerMenu({ mark: { id, isContent, element, at }, menus, onOpen, onClose }: Props): ReactNode {
  const t = useTranslate();
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    list.current?.querySelector('button')?.focus();
    list.current?.scrollIntoView({ block: 'nearest' });
  }, []);
  const menu = menus[id];
  if (!menu) return null;

  const { title, place, add, addPage, manage, itemIds = [] } = menu;
  const editChoices = (itemId: string, label: string): Choice[] => {
    const { edit: href, editPage, title: itemTitle = '' } = menus[itemId] ?? {};
    if (editPage) return [[label, () => location.assign(editPage)]];
    return href ? [[label, () => onOpen({ href, title: itemTitle, itemId })]] : [];
  };
  const link = isContent
    ? (element.closest('a') ?? element.querySelector<HTMLAnchorElement>('.lum-title a'))?.href
    : undefined;
  const choices = isContent
    ? editChoices(id, t('Edit'))
    : itemIds.flatMap((itemId) => editChoices(itemId, t('Edit “{0}”', menus[itemId]?.title ?? '')));
  if (addPage) choices.push([t('Add'), () => location.assign(addPage)]);
  else if (add) choices.push([t('Add'), () => onOpen({ href: add, title: t('Add to {0}', place) })]);
  if (manage) choices.push([t('Manage'), () => location.assign(manage)]);
  if (link) choices.push([t('Go to its page'), () => location.assign(link)]);

  const left = Math.min(at.left, document.body.clientWidth - WIDTH - EDGE_MARGIN);
  return (
    <div
      ref={list}
      role="menu"
      tabIndex={-1}
      aria-label={title}
      className="lum-ce-menu"
      style={{ left, top: at.top + TOP_OFFSET, width: WIDTH }}
      onKeyDown={(event) => onMenuKey(event, onClose)}
    >
      <div aria-hidden>{title}</div>
      {menu.views !== undefined && (
        <div aria-hidden className="lum-ce-note">
          {t('Views in 30 days: {0}', menu.views)}
        </div>
      )}
      {choices.map(([label, choose]) => (
        <button
          key={label}
          type="button"
          role="menuitem"
          tabIndex={-1}
          onClick={() => {
            onClose();
            choose();
          }}
        >
          {label}
        </button>
      ))}
    </div>
  );
}
