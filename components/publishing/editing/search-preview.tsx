import { useRef, type ReactNode } from 'react';
import { useTranslate } from '@/components/ui/language';
import type { SearchPreviewView } from '@/lib/rendering/doui';
import { useFormValues } from './use-form-values';

const cut = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length).replace(/\s+\S*$/, '')} …` : text;

/** Near enough for a preview. The server also transliterates other scripts, and adds a suffix to a path that is taken. */
const slugOf = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu)
    ?.join('-') ?? '';

export function SearchPreview({ view }: { view: SearchPreviewView }): ReactNode {
  const t = useTranslate();
  const element = useRef<HTMLElement>(null);
  const values = new URLSearchParams(useFormValues(element));
  const first = (names: string[]): string => names.map((name) => values.get(name)?.trim()).find(Boolean) ?? '';
  const ownTitle = first(view.titleInputs.slice(1));
  const segment = slugOf(first(['slug'])) || (ownTitle === view.title && view.segment) || slugOf(ownTitle);
  const description = first(view.descriptionInputs).replace(/<[^>]*>|&\w+;/g, ' ');
  return (
    <figure ref={element} className="lum-search-preview">
      <figcaption>
        {values.get('seoNoIndex') ? t('Search engines are asked to leave this out') : t('As a search result')}
      </figcaption>
      <small>{view.base + segment}</small>
      <strong>{cut([first(view.titleInputs), view.siteName].filter(Boolean).join(' · '), 62)}</strong>
      <p>{cut(description, 160)}</p>
    </figure>
  );
}
