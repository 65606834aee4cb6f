import { type ReactNode, useRef } from 'react';
import { useTranslate } from '@/components/ui/language';
import type { SearchPreviewView } from '@/lib/rendering/doui';
import { useFormValues } from './use-form-values';

/** About as many characters as search engines show. */
const MAX_TITLE_LENGTH = 62;
const MAX_DESCRIPTION_LENGTH = 160;

const truncate = (text: string, length: number): string =>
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
  const inputs = ['slug', 'seoNoIndex', ...view.titleInputs, ...view.descriptionInputs];
  const values = new URLSearchParams(useFormValues(element, inputs));
  const firstFilled = (names: string[]): string => names.map((name) => values.get(name)?.trim()).find(Boolean) ?? '';
  const itemTitle = firstFilled(view.titleInputs.slice(1));
  const savedSegment = itemTitle === view.title ? view.segment : undefined;
  const segment = slugOf(firstFilled(['slug'])) || savedSegment || slugOf(itemTitle);
  const description = firstFilled(view.descriptionInputs).replace(/<[^>]*>|&\w+;/g, ' ');
  return (
    <figure ref={element} className="lum-search-preview">
      <figcaption>
        {values.get('seoNoIndex') ? t('Search engines are asked to leave this out') : t('As a search result')}
      </figcaption>
      <small>{view.base + segment}</small>
      <strong>
        {truncate([firstFilled(view.titleInputs), view.siteName].filter(Boolean).join(' · '), MAX_TITLE_LENGTH)}
      </strong>
      <p>{truncate(description, MAX_DESCRIPTION_LENGTH)}</p>
    </figure>
  );
}
