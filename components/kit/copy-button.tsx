'use client';

import { type ReactNode, useState } from 'react';
import { useTranslate } from '@/components/ui/language';
import { useIsHydrated } from '@/components/ui/use-is-hydrated';

/** A browser has no clipboard for a page that came over plain HTTP. */
export function CopyButton({ text }: { text: string }): ReactNode {
  const t = useTranslate();
  const [isCopied, setCopied] = useState(false);
  const isHydrated = useIsHydrated();
  async function copy(): Promise<void> {
    await navigator.clipboard.writeText(text);
    setCopied(true);
  }
  if (!isHydrated || !window.isSecureContext) return null;
  return (
    <button type="button" className="lum-button shrink-0" onClick={() => void copy()}>
      {isCopied ? t('Copied') : t('Copy')}
    </button>
  );
}
