import type { ReactNode } from 'react';
import { InterfaceView } from '@/components/controls/interface-view';
import type { renderAdminScreen } from '@/lib/doui';
import { languageTag } from '@/lib/structure';

type Screen = Awaited<ReturnType<typeof renderAdminScreen.handler>>;

/** One interface of a service in the admin. A text in its place says why it cannot be shown. */
export function ServiceScreen({ screen }: { screen: Screen | string }): ReactNode {
  const { title, parent, lists, locales, exportHref, rendered, locale }: Partial<Screen> =
    typeof screen === 'string' ? { title: 'This cannot be opened' } : screen;
  return (
    <>
      <title>{`${title} · Portico`}</title>
      <div className="flex flex-wrap items-end gap-x-5 gap-y-3">
        <div className="mr-auto min-w-0">
          <a href={parent?.href ?? '/admin'} className="text-sm text-muted hover:text-ink">
            ← {parent?.label ?? 'Content'}
          </a>
          <h1 className="mt-1 text-2xl font-semibold tracking-tight wrap-anywhere">{title}</h1>
        </div>
        {exportHref && (
          <a href={exportHref} className="py-1.5 text-sm font-medium text-muted hover:text-ink">
            Export CSV
          </a>
        )}
        <Tabs label="Lists" tabs={lists} />
        <Tabs label="Languages" tabs={locales} />
      </div>
      {typeof screen === 'string' && <p role="alert">{screen}</p>}
      <div lang={locale && languageTag(locale)}>{rendered && <InterfaceView rendered={rendered} />}</div>
    </>
  );
}

function Tabs({ label, tabs = [] }: { label: string; tabs?: Screen['lists'] }): ReactNode {
  if (tabs.length < 2) return null;
  return (
    <nav aria-label={label} className="flex rounded-lg border border-line bg-surface p-0.5 text-sm">
      {tabs.map(({ label: text, href, isCurrent }) => (
        <a
          key={href}
          href={href}
          aria-current={isCurrent ? 'page' : undefined}
          className={`rounded-md px-3 py-1 ${isCurrent ? 'bg-ink/10 font-medium' : 'text-muted'}`}
        >
          {text}
        </a>
      ))}
    </nav>
  );
}
