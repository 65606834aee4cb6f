'use client';

import type { ReactNode } from 'react';
import { useTranslate } from '@/components/ui/language';
import { FormDialog, useDialog } from './dialogs';
import { TextArea, TextField } from './fields';
import { ActionMenu } from './menu';
import type { Node } from './names';
import { runAction } from './toasts';

export type Bag = Record<string, string[]>;
export type BagPatch = Record<string, string[] | null>;

interface Props {
  own: Bag;
  inherited?: Node['inheritedProperties'];
  /** Of what has the properties. */
  revision?: string;
  save: (patch: BagPatch, revision?: string) => Promise<{ revision?: string }>;
  /** It belongs to a draft, which has an undo of its own. */
  isDraft?: boolean;
}

export function PropertyBag({ own, inherited = [], revision, save, isDraft }: Props): ReactNode {
  const t = useTranslate();
  const [dialog, openDialog, dialogProps] = useDialog();
  const ownValues = new Map(Object.entries(own));
  const names = [...new Set([...ownValues.keys(), ...inherited.map(({ name }) => name)])].sort();

  function edit(name?: string, values: string[] = []): void {
    openDialog(
      <FormDialog
        {...dialogProps}
        title={name ?? t('Add a property')}
        revision={revision}
        submit={(form) =>
          save({ [name ?? form.text('name').trim()]: form.all('value').filter(Boolean) }, form.revision)
        }
      >
        {!name && <TextField name="name" label={t('Name')} required />}
        {[...values, ''].map((value, index) => (
          <TextArea
            key={index}
            name="value"
            label={index === 0 ? t('Value') : t('Value {0}', index + 1)}
            defaultValue={value}
            className="font-mono"
          />
        ))}
      </FormDialog>,
    );
  }

  function remove(name: string, values: string[]): void {
    const removal = save({ [name]: null }, revision);
    const undo = (): Promise<unknown> => removal.then((removed) => save({ [name]: values }, removed.revision));
    runAction(removal, isDraft ? undefined : t('Removed.'), undo);
  }

  return (
    <div className="grid grid-cols-1 justify-items-start gap-3">
      <ul className="studio-rows w-full">
        {names.map((name) => {
          const values = ownValues.get(name);
          const inheritedProperty = inherited.find((property) => property.name === name);
          return (
            <li key={name}>
              <div className="min-w-0 flex-1 wrap-anywhere">
                <p className="font-mono font-medium">{name}</p>
                {values && <p className="font-mono whitespace-pre-wrap">{values.join('\n')}</p>}
                {inheritedProperty && (
                  <p className="text-muted">
                    {values
                      ? t('In place of this from {0}:', inheritedProperty.from.name)
                      : t('From {0}:', inheritedProperty.from.name)}{' '}
                    <span className="font-mono">{inheritedProperty.values.join(', ')}</span>
                  </p>
                )}
              </div>
              <ActionMenu
                label={t('Actions for {0}', name)}
                actions={[
                  {
                    label: values ? t('Edit') : t('Override'),
                    run: () => edit(name, values ?? inheritedProperty?.values),
                  },
                  values && { label: t('Remove'), run: () => remove(name, values), isDanger: true },
                ]}
              />
            </li>
          );
        })}
      </ul>
      <button className="lum-button" onClick={() => edit()}>
        {t('Add a property')}
      </button>
      {dialog}
    </div>
  );
}
