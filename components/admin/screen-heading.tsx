import type { ReactNode } from 'react';

interface Props {
  title: string;
  parent?: { label: string; href: string };
  children?: ReactNode;
}

export function ScreenHeading({ title, parent, children }: Props): ReactNode {
  return (
    <div className="flex flex-wrap items-end gap-x-5 gap-y-3">
      <title>{`${title} · Portico`}</title>
      <div className="mr-auto min-w-0">
        {parent && (
          <a href={parent.href} className="text-sm text-muted hover:text-ink">
            ← {parent.label}
          </a>
        )}
        <h1 className="mt-1 text-2xl font-semibold tracking-tight wrap-anywhere">{title}</h1>
      </div>
      {children}
    </div>
  );
}

export interface Tab {
  label: string;
  href?: string;
  isCurrent: boolean;
  note?: string;
}

export function Tabs({ label, tabs = [] }: { label: string; tabs?: Tab[] }): ReactNode {
  if (tabs.length < 2) return null;
  return (
    <nav aria-label={label} className="flex w-fit flex-wrap rounded-lg border border-line bg-surface p-0.5 text-sm">
      {tabs.map(({ label: text, href, isCurrent, note }) => (
        <a
          key={text}
          href={href}
          aria-current={isCurrent ? 'page' : undefined}
          className={`rounded-md px-3 py-1 ${isCurrent ? 'bg-ink/10 font-medium' : 'text-muted hover:text-ink'}`}
        >
          {text} {note && <span className="text-xs font-normal">{note}</span>}
        </a>
      ))}
    </nav>
  );
}
