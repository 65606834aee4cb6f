'use client';

import { useEffect, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { SearchBoxView } from '@/lib/rendering/doui';
import { MARKER } from '@/lib/base/routing';

const PAUSE_MS = 120;

interface Suggestion {
  title: string;
  url: string;
  section: string;
}

/** A plain form, which also suggests titles where there is JavaScript. */
export function SearchBox({
  view: { htmlId, action, suggestionsUrl, value, label },
}: {
  view: SearchBoxView;
}): ReactNode {
  const [typed, setTyped] = useState('');
  const [{ items, active }, setOffer] = useState<{ items: Suggestion[]; active?: number }>({ items: [] });
  useEffect(() => {
    const asking = new AbortController();
    const ask = (): void =>
      void fetch(`${suggestionsUrl}&${new URLSearchParams({ q: typed }).toString()}`, { signal: asking.signal })
        .then((response) => response.json() as Promise<{ items?: Suggestion[] }>)
        .then((answer) => setOffer({ items: answer.items ?? [] }))
        .catch(() => undefined);
    const timer = typed ? setTimeout(ask, PAUSE_MS) : undefined;
    return () => {
      clearTimeout(timer);
      asking.abort();
    };
  }, [typed, suggestionsUrl]);

  const shown = typed ? items : [];
  const optionId = (index: number): string => `${htmlId}-${index}`;
  const close = (): void => {
    setTyped('');
    setOffer({ items: [] });
  };
  function onKeyDown(event: KeyboardEvent): void {
    if (shown.length === 0 || event.nativeEvent.isComposing) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    // One place more than there are suggestions is the box itself.
    const next = ((active ?? shown.length) + (step ?? 0) + shown.length + 1) % (shown.length + 1);
    if (step) setOffer({ items, active: next < shown.length ? next : undefined });
    else if (event.key === 'Escape') close();
    else if (event.key === 'Enter' && active !== undefined) document.getElementById(optionId(active))?.click();
    else return;
    event.preventDefault();
  }

  return (
    <form role="search" aria-label={label} className="lum-search-box" action={action}>
      <input
        key={value}
        type="search"
        name="q"
        defaultValue={value}
        placeholder={label}
        autoComplete="off"
        role="combobox"
        aria-label={label}
        aria-autocomplete="list"
        aria-controls={`${htmlId}-list`}
        aria-expanded={shown.length > 0}
        aria-activedescendant={active === undefined ? undefined : optionId(active)}
        onChange={({ target }) => setTyped(target.value.trim())}
        onKeyDown={onKeyDown}
        onBlur={close}
      />
      <input type="hidden" name={MARKER} value="q" />
      <button aria-label={label}>
        <svg viewBox="0 0 20 20" width="18" height="18" fill="none" stroke="currentColor" strokeWidth="2" aria-hidden>
          <path d="m13 13 5 5M14.5 8.5a6 6 0 1 1-12 0 6 6 0 0 1 12 0" strokeLinecap="round" />
        </svg>
      </button>
      <div id={`${htmlId}-list`} role="listbox" aria-label={label} hidden={shown.length === 0}>
        {shown.map(({ title, url, section }, index) => (
          <a
            key={url + title}
            id={optionId(index)}
            href={url}
            role="option"
            aria-selected={index === active}
            tabIndex={-1}
            // The box would otherwise lose the focus, and close the list before the click.
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => setTimeout(close)}
          >
            {title} <small>{section}</small>
          </a>
        ))}
      </div>
    </form>
  );
}
