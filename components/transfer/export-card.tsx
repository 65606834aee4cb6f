'use client';

import { useState, type ReactNode } from 'react';
import { useTranslate } from '@/components/ui/language';
import { Message } from '@/components/ui/message';
import { call, useOperation, type Output } from '@/components/kit/calls';
import { Check, optionsOf, SelectField } from '@/components/kit/fields';
import { Form } from '@/components/kit/form';
import { Card, Loaded } from '@/components/kit/screen';
import { ChoiceTree } from './choice-tree';
import { useProgress } from './use-progress';

export function ExportCard({ id, isAdministrator }: { id: string; isAdministrator: boolean }): ReactNode {
  const t = useTranslate();
  const [bar, track] = useProgress();
  const [skip, setSkip] = useState<string[]>([]);
  const [format, setFormat] = useState<'lec' | 'folder'>('lec');
  const [made, setMade] = useState<Output<'exportChannel'>>();
  return (
    <Card title={t('Export')} note={t('This channel and all below it, to import in another portal.')}>
      <Loaded from={useOperation('listExportChoices', { id })}>
        {({ items }) => (
          <Form
            label={t('Export')}
            onDone={() => undefined}
            submit={(form) =>
              track((progressKey) =>
                call('exportChannel', { id, format, skip, progressKey, content: form.isOn('content') }),
              ).then(setMade)
            }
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
            {bar ||
              (made && (
                <Message>
                  {t(
                    'Exported to {0}. Elements: {1}. Items: {2}. Files: {3}.',
                    made.name,
                    made.elements,
                    made.items,
                    made.files,
                  )}{' '}
                  {isAdministrator && made.name.endsWith('.lec') && (
                    <a className="studio-link" href={`/lumis/exports/${encodeURIComponent(made.name)}`} download>
                      {t('Download')}
                    </a>
                  )}
                </Message>
              ))}
          </Form>
        )}
      </Loaded>
    </Card>
  );
}
