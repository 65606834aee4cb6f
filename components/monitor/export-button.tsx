'use client';

import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { call, type Input } from '@/components/kit/calls';
import { saveText } from '@/components/kit/save-text';
import { toastFailure } from '@/components/kit/toasts';
import { useTranslate } from '@/components/ui/language';

type Report = Input<'exportReport'> | Input<'exportGoal'>;

export function ExportButton({ name, report }: { name: string; report: Report }): ReactNode {
  const t = useTranslate();
  const label = t('Export "{0}" as CSV', name);
  async function save(): Promise<void> {
    const { csv } = await ('by' in report ? call('exportGoal', report) : call('exportReport', report));
    saveText(`${name}.csv`, csv);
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
