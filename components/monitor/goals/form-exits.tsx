'use client';

import type { ReactNode } from 'react';
import { type Input, type Output, useOperation } from '@/components/kit/calls';
import { Card, Loaded } from '@/components/kit/screen';
import { useLanguage, useNumberFormat, useTranslate } from '@/components/ui/language';
import type { Translate } from '@/lib/base/language';
import { ExportButton } from '../export-button';
import { type RateRow, RateTable } from './rate-table';

function rowOf(id: string, name: string, { reached, left }: { reached: number; left: number }): RateRow {
  return { id, name, whole: reached, part: left, rate: reached > 0 ? left / reached : null };
}

function rowsOf(t: Translate, steps: Output<'reportFormExits'>['steps']): RateRow[] {
  return steps.flatMap((step, index) => {
    const questions = step.questions.map((question) => rowOf(question.id, question.label, question));
    if (steps.length === 1) return questions;
    const name = [t('Step {0}', index + 1), step.title].filter(Boolean).join(': ');
    return [{ ...rowOf(`step ${index}`, name, step), isGroup: true }, ...questions];
  });
}

export function FormExits({ report }: { report: Input<'reportFormExits'> }): ReactNode {
  const t = useTranslate();
  const count = useNumberFormat();
  const inLanguage = { ...report, language: useLanguage() };
  const title = t('Where people leave the form');
  return (
    <Card
      title={title}
      note={t('By the furthest question that they entered. What they type is never recorded.')}
      actions={<ExportButton name={title} report={{ ...inLanguage, by: 'questions' }} />}
    >
      <Loaded from={useOperation('reportFormExits', inLanguage, { keepPreviousData: true })}>
        {({ started, sent, steps }) =>
          started === 0 ? (
            <p className="studio-loading">{t('Nobody was seen to begin it in this period.')}</p>
          ) : (
            <>
              <p className="text-sm font-medium">
                {t('Began it: {0} · Sent it: {1} · Left: {2}', count(started), count(sent), count(started - sent))}
              </p>
              <RateTable
                label={title}
                headings={[t('Question'), t('Entered'), t('Left here'), t('Rate')]}
                rows={rowsOf(t, steps)}
              />
            </>
          )
        }
      </Loaded>
    </Card>
  );
}
