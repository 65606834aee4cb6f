'use client';

import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslate } from '@/components/ui/language';
import { call, type Input } from '../kit/calls';
import { toastFailure } from '../kit/toasts';

export function ExportButton({ name, report }: { name: string; report: Input<'exportReport'> }): ReactNode {
  const t = useTranslate();
  const label = t('Export "{0}" as CSV', name);
  async function save(): Promise<void> {
    const href = URL.createObjectURL(new Blob([(await call('exportReport', report)).csv], { type: 'text/csv' }));
    Object.assign(document.createElement('a'), { href, download: `${name}.csv` }).click();
    URL.revokeObjectURL(href);
  }
  return (
    <button
      aria-label={label}
      title={label}
      className="studio-icon-button"
      onClick={() => void save().catch(toastFailure)}
    >
      <Download size={16} />
    </button>
  );
}
