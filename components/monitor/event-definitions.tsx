'use client';

import type { ReactNode } from 'react';
import { call, type Item } from '@/components/kit/calls';
import { ConfirmRemoval, type DialogProps, FormDialog, useDialog } from '@/components/kit/dialogs';
import { TextField } from '@/components/kit/fields';
import type { FormValues } from '@/components/kit/form';
import { ActionMenu } from '@/components/kit/menu';
import { Repeated, RowSelect, RowText } from '@/components/kit/repeated';
import { Badge, Card } from '@/components/kit/screen';
import { List } from '@/components/kit/table';
import { runAction } from '@/components/kit/toasts';
import { useLanguage, useTranslate } from '@/components/ui/language';

type Event = Item<'listEvents'>;
type FieldType = Event['fields'][number]['type'];

const TYPES: FieldType[] = ['string', 'keyword', 'text', 'url', 'long', 'double', 'boolean', 'datetime', 'complex'];

export function EventDefinitions(): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const [dialog, openDialog, dialogProps] = useDialog();
  const origins = { builtIn: t('Built in'), service: t('Service'), admin: t('Defined here') };
  const removeDialog = ({ id, name }: Event): ReactNode => (
    <ConfirmRemoval {...dialogProps} name={name} submit={() => call('deleteEvent', { id })}>
      {t('Pages that send it will be refused, and its report goes.')}
    </ConfirmRemoval>
  );
  return (
    <Card
      title={t('Events')}
      note={t('A page sends one with lum_track, and an extension with a monitor.')}
      actions={
        <button className="lum-button" onClick={() => openDialog(<EventDialog {...dialogProps} />)}>
          {t('New event')}
        </button>
      }
    >
      <List
        of="listEvents"
        input={{ language }}
        label={t('Events')}
        columns={[
          [t('Name'), ({ name }) => name],
          [t('Id'), ({ id }) => <span className="text-muted">{id}</span>],
          [t('Origin'), ({ origin }) => origins[origin]],
          [
            t('State'),
            ({ isEnabled }) => (isEnabled ? <Badge tone="good">{t('On')}</Badge> : <Badge>{t('Off')}</Badge>),
          ],
        ]}
        actions={(event) => (
          <ActionMenu
            label={t('Actions for {0}', event.name)}
            actions={[
              event.origin === 'admin' && {
                label: t('Edit'),
                run: () => openDialog(<EventDialog {...dialogProps} event={event} />),
              },
              {
                label: event.isEnabled ? t('Disable') : t('Enable'),
                run: () =>
                  runAction(
                    call('updateEvent', { id: event.id, revision: event.revision, isEnabled: !event.isEnabled }),
                  ),
              },
              event.origin === 'admin' && {
                label: t('Remove'),
                isDanger: true,
                run: () => openDialog(removeDialog(event)),
              },
            ]}
          />
        )}
      />
      {dialog}
    </Card>
  );
}

function readEvent(form: FormValues): Pick<Event, 'name' | 'fields'> {
  const fields = form.all('fieldId').map((id, index) => ({
    id: id.trim(),
    type: form.all('fieldType')[index] as FieldType,
    isMultiValued: form.all('fieldCount')[index] === 'many',
  }));
  return { name: form.text('name'), fields };
}

function EventDialog({ event, onClose }: DialogProps & { event?: Event }): ReactNode {
  const t = useTranslate();
  function save(form: FormValues): Promise<unknown> {
    return event
      ? call('updateEvent', { id: event.id, ...form.changes(readEvent) })
      : call('createEvent', { id: form.text('id'), ...readEvent(form) });
  }
  return (
    <FormDialog title={event?.id ?? t('New event')} onClose={onClose} revision={event?.revision} submit={save}>
      <TextField name="name" label={t('Name')} defaultValue={event?.name} required />
      {!event && <TextField name="id" label={t('Id')} placeholder="org.example.signup" required />}
      <p className="lum-hint">
        {t('Every event has the native fields, such as the page and the device. Add your own here.')}
      </p>
      <Repeated rows={event?.fields ?? []} adding={t('Add a field')}>
        {(field) => (
          <>
            <RowText name="fieldId" label={t('Field')} value={field?.id} />
            <RowSelect
              name="fieldType"
              label={t('Type')}
              options={Object.fromEntries(TYPES.map((type) => [type, type]))}
              value={field?.type}
            />
            <RowSelect
              name="fieldCount"
              label={t('Values')}
              options={{ one: t('One'), many: t('Several') }}
              value={field?.isMultiValued ? 'many' : 'one'}
            />
          </>
        )}
      </Repeated>
    </FormDialog>
  );
}
