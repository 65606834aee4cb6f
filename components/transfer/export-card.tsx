'use client';

import { type ReactNode, useState } from 'react';
import { type Output, useOperation } from '@/components/kit/calls';
import { Check, optionsOf, SelectField } from '@/components/kit/fields';
import { Form } from '@/components/kit/form';
import { JobStatus } from '@/components/kit/job-status';
import { Card, Loaded } from '@/components/kit/screen';
import { isInProgress, useJob } from '@/components/kit/user-jobs';
import { useTranslate } from '@/components/ui/language';
import { ChoiceTree } from './choice-tree';

export function ExportCard({
  id,
  items: files,
  isAdministrator,
}: Output<'listExportedFiles'> & { id: string }): ReactNode {
  const t = useTranslate();
  const { job, start, dismiss } = useJob('exportChannel', id);
  const [skip, setSkip] = useState<string[]>([]);
  const [format, setFormat] = useState<'lec' | 'folder'>('lec');
  const exported = job?.output;
  return (
    <Card title={t('Export')} note={t('This channel and all below it, to import in another portal.')}>
      <Loaded from={useOperation('listExportChoices', { id })}>
        {({ items }) => (
          <Form
            label={t('Export')}
            onDone={() => undefined}
            isBusy={isInProgress(job)}
            submit={(form) => start({ id, format, skip, content: form.isOn('content') })}
          >
            {isAdministrator && (
              <SelectField
                label={t('As')}
                options={optionsOf({ lec: t('A .lec file'), folder: t('The server’s structure folder') })}
                value={format}
                onChange={({ target }) => setFormat(target.value as typeof format)}
              />
            )}
            <ChoiceTree choices={items} skipped={skip} onChange={setSkip} />
            {format === 'lec' && (
              <Check
                name="content"
                label={t('With content')}
                hint={t('All items, their versions and their files.')}
                defaultChecked
              />
            )}
            <JobStatus job={job} label={t('Exporting…')} dismiss={dismiss}>
              {exported &&
                t(
                  'Exported to {0}. Elements: {1}. Items: {2}. Files: {3}.',
                  exported.name,
                  exported.elements,
                  exported.items,
                  exported.files,
                )}{' '}
              {exported && isAdministrator && files.some(({ name }) => name === exported.name) && (
                <a
                  className="studio-link whitespace-nowrap"
                  href={`/lumis/exports/${encodeURIComponent(exported.name)}`}
                  download
                >
                  {t('Download')}
                </a>
              )}
            </JobStatus>
          </Form>
        )}
      </Loaded>
    </Card>
  );
}
