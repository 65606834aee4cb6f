'use client';

import type { ReactNode } from 'react';
import { CopyButton } from '@/components/kit/copy-button';
import { useFormResult } from '@/components/ui/form';
import { useTranslate } from '@/components/ui/language';

export function NewToken(): ReactNode {
  const token = useFormResult();
  const t = useTranslate();
  if (!token) return null;
  return (
    <div role="status" className="rounded-lg border border-accent/40 bg-accent/5 p-4">
      <p className="text-sm font-medium">{t('Copy the token now. It is not shown again.')}</p>
      <div className="mt-2 flex flex-wrap items-center justify-between gap-2">
        <code className="text-sm break-all select-all">{token}</code>
        <CopyButton key={token} text={token} />
      </div>
    </div>
  );
}
