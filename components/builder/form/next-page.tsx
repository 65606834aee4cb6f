'use client';

import type { ReactNode } from 'react';
import { useOperation } from '@/components/kit/calls';
import { usePicker } from '@/components/kit/picker';
import { addressOf } from '@/components/publishing/editing/rich-text/use-link-search';
import { useTranslate } from '@/components/ui/language';
import { useEditing } from '../editing';
import { ProblemsAt } from '../inputs';

interface Props {
  serviceInstanceId: string;
  /** Empty until one is chosen. */
  href: string;
  onChange: (href: string) => void;
}

/** Where people are taken once they have sent a form. */
export function NextPage({ serviceInstanceId: id, href, onChange }: Props): ReactNode {
  const t = useTranslate();
  const { locale } = useEditing();
  const found = useOperation('searchLinks', href ? { id, locale, q: href } : undefined);
  const chosen = found.data?.items.find((item) => item.href === href);
  const picker = usePicker(
    {
      label: href ? t('Choose another page') : t('Page'),
      placeholder: t('Search, or type a path such as /thanks'),
      isAdder: true,
      onPick: (choice) => choice && onChange(choice.id),
    },
    function usePages(q) {
      const { data } = useOperation('searchLinks', { id, locale, q }, { keepPreviousData: true });
      const pages = data?.items.map((item) => ({ id: item.href, name: item.title, note: item.path }));
      const path = q.startsWith('/') ? addressOf(q) : undefined;
      const isOther = path && !pages?.some((page) => page.note === path || page.id === path);
      return pages && isOther ? [...pages, { id: path, name: t('Link to this address'), note: path }] : pages;
    },
  );
  return (
    <div className="grid grid-cols-1 gap-2">
      <p aria-live="polite" className="text-sm wrap-anywhere empty:hidden">
        {href && !found.isLoading && (
          <>
            <span className="font-medium">{chosen?.title ?? href}</span>{' '}
            <span className="text-muted">{chosen?.path}</span>
          </>
        )}
      </p>
      {picker}
      <ProblemsAt name="afterSending.href" />
    </div>
  );
}
