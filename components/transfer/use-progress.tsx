'use client';

import { useState, type ReactNode } from 'react';
import { useTranslate } from '@/components/ui/language';
import { useOperation } from '@/components/kit/calls';

/** A bar while work runs, and what runs it with a key to report under. */
export function useProgress(): [ReactNode, <T>(work: (progressKey: string) => Promise<T>) => Promise<T>] {
  const t = useTranslate();
  const [key, setKey] = useState<string>();
  const { done, total } =
    useOperation('getProgress', key ? { key } : undefined, { refreshInterval: 500, dedupingInterval: 0 }).data ?? {};
  const bar = key && (
    <label className="grid gap-1 text-sm text-muted">
      {total ? t('Items: {0} of {1}', done ?? 0, total) : t('Working…')}
      <progress className="w-full accent-accent" value={total ? done : undefined} max={total} />
    </label>
  );
  function track<T>(work: (progressKey: string) => Promise<T>): Promise<T> {
    const own = crypto.getRandomValues(new Uint32Array(4)).join('-');
    setKey(own);
    return work(own).finally(() => setKey(undefined));
  }
  return [bar, track];
}
