import type { ReactNode } from 'react';
import { EntryIcon } from '@/components/admin/side-bar/entry-icon';

interface Props {
  icon?: string;
  name: string;
  note?: ReactNode;
  href: string;
  /** Its buttons. */
  children?: ReactNode;
}

/** A type or a form in its list. */
export function OverviewRow({ icon, name, note, href, children }: Props): ReactNode {
  return (
    <li>
      <a href={href} className="group flex min-h-10 min-w-0 flex-1 items-center gap-3">
        <span className="grid size-9 shrink-0 place-items-center rounded-lg bg-ink/5 text-muted">
          <EntryIcon name={icon} />
        </span>
        <span className="grid min-w-0 grid-cols-1 wrap-anywhere">
          <span className="font-medium underline-offset-4 group-hover:underline">{name}</span>{' '}
          <span className="text-xs text-muted">{note}</span>
        </span>
      </a>
      {children}
    </li>
  );
}
