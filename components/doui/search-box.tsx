'use client';

import { type KeyboardEvent, type ReactNode, useEffect, useState } from 'react';
import { MARKER } from '@/lib/base/routing';
import type { SearchBoxView } from '@/lib/rendering/doui';

const DEBOUNCE_MS = 120;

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
  const [{ items, active }, setSuggestions] = useState<{ items: Suggestion[]; active?: number }>({ items: [] });
  useEffect(() => {
    const controller = new AbortController();
    async function loadSuggestions(): Promise<void> {
      const query = new URLSearchParams({ q: typed }).toString();
      const response = await fetch(`${suggestionsUrl}&${query}`, { signal: controller.signal });
      const answer = (await response.json()) as { items?: Suggestion[] };
      setSuggestions({ items: answer.items ?? [] });
    }
    const timer = typed ? setTimeout(() => void loadSuggestions().catch(() => undefined), DEBOUNCE_MS) : undefined;
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [typed, suggestionsUrl]);

  const shown = typed ? items : [];
  const optionId = (index: number): string => `${htmlId}-${index}`;
  const close = (): void => {
    setTyped('');
    setSuggestions({ items: [] });
  };
  /** The input is one more stop in the cycle, after the last suggestion. */
  function moveActive(step: -1 | 1): void {
    const stops = shown.length + 1;
    const current = active ?? shown.length;
    const next = (current + step + stops) % stops;
    setSuggestions({ items, active: next < shown.length ? next : undefined });
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (shown.length === 0 || event.nativeEvent.isComposing) return;
    if (event.key === 'ArrowDown') moveActive(1);
    else if (event.key === 'ArrowUp') moveActive(-1);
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
