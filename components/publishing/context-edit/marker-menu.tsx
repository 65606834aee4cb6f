import { useEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { useTranslate } from '@/components/ui/language';
import type { ContextMenus } from '@/lib/rendering/doui';
import type { Mark } from './use-marks';

export interface Opening {
  href: string;
  title: string;
  itemId?: string;
}

const WIDTH = 248;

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

  const { title, place, add, manage, itemIds = [] } = menu;
  const edit = (itemId: string, label: string): [string, () => void][] => {
    const { edit: href, title: own = '' } = menus[itemId] ?? {};
    return href ? [[label, () => onOpen({ href, title: own, itemId })]] : [];
  };
  const link = isContent
    ? (element.closest('a') ?? element.querySelector<HTMLAnchorElement>('.lum-title a'))?.href
    : undefined;
  const choices = [
    ...(isContent
      ? edit(id, t('Edit'))
      : itemIds.flatMap((each) => edit(each, t('Edit “{0}”', menus[each]?.title ?? '')))),
    add && [t('Add'), () => onOpen({ href: add, title: t('Add to {0}', place) })],
    manage && [t('Manage'), () => location.assign(manage)],
    link && [t('Go to its page'), () => location.assign(link)],
  ].filter(Boolean) as [string, () => void][];

  function move(event: KeyboardEvent<HTMLElement>): void {
    const buttons = [...event.currentTarget.querySelectorAll('button')];
    const index = buttons.findIndex((button) => button === document.activeElement);
    const next = { ArrowDown: (index + 1) % buttons.length, ArrowUp: index - 1, Home: 0, End: -1 }[event.key];
    if (next !== undefined) buttons.at(next)?.focus();
    else if (event.key === 'Escape' || event.key === 'Tab') onClose();
    else return;
    event.preventDefault();
  }
  const left = Math.min(at.left, document.body.clientWidth - WIDTH - 8);
  return (
    <div
      ref={list}
      role="menu"
      tabIndex={-1}
      aria-label={title}
      className="lum-ce-menu"
      style={{ left, top: at.top + 30, width: WIDTH }}
      onKeyDown={move}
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
