'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { ScreenHeading } from '@/components/admin/screen-heading';
import { ALL_ITEMS, call, type Input, type Item, useOperation } from '@/components/kit/calls';
import { type DialogProps, FormDialog, useDialog } from '@/components/kit/dialogs';
import { type Option, optionsOf, SelectField, TextField } from '@/components/kit/fields';
import type { FormValues } from '@/components/kit/form';
import { Badge, Card, Loaded, StudioLink } from '@/components/kit/screen';
import { useLanguage, useTranslate } from '@/components/ui/language';
import type { Translate } from '@/lib/base/language';
import { designHref } from '@/lib/base/routing';

type File = Item<'listDesigns'>;

const styleKinds = (t: Translate): Record<string, string> => ({ xsl: 'XSL', script: t('Script') });

export function DesignList(): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const [dialog, openDialog, dialogProps] = useDialog();

  function renderCard(title: string, note: string, addLabel: string, files: File[], themes?: Option[]): ReactNode {
    const add = (): void => openDialog(<NewFile {...dialogProps} title={addLabel} themes={themes} />);
    return (
      <Card
        title={title}
        note={note}
        actions={
          <button className="lum-button" onClick={add}>
            {addLabel}
          </button>
        }
      >
        <ul className="studio-rows">
          {files.map((file) => (
            <li key={designHref(file)} className="flex-wrap gap-y-1">
              <span className="w-40 text-muted">{file.folder}</span>
              <span className="flex-1">
                <StudioLink href={designHref(file)}>{file.name}</StudioLink>
              </span>
              {!themes && <Badge>{file.kind === 'react' ? 'React' : styleKinds(t)[file.kind]}</Badge>}
            </li>
          ))}
        </ul>
      </Card>
    );
  }

  return (
    <>
      <ScreenHeading title={t('Design')} />
      <Loaded from={useOperation('listDesigns', { language, ...ALL_ITEMS })}>
        {({ items }) => {
          const layouts = items.filter(({ kind }) => kind === 'layout');
          const styles = items.filter(({ kind }) => kind !== 'layout');
          const themes = optionsOf(Object.fromEntries(layouts.map(({ folderId, folder }) => [folderId, folder])));
          return (
            <>
              {renderCard(
                t('Styles'),
                t('A style turns an interface’s data into HTML. Choose one in the composer.'),
                t('New style'),
                styles,
              )}
              {renderCard(
                t('Layout files'),
                t('A layout file is the HTML around a page’s holders.'),
                t('New layout file'),
                layouts,
                themes,
              )}
            </>
          );
        }}
      </Loaded>
      {dialog}
    </>
  );
}

/** A layout file of one of `themes` or, without them, a style. */
function NewFile({ title, themes, onClose }: DialogProps & { title: string; themes?: Option[] }): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const router = useRouter();
  const services = useOperation('listServices', { language, ...ALL_ITEMS }).data?.items ?? [];
  const [serviceId, setServiceId] = useState<string>();
  const interfaces = (services.find(({ id }) => id === serviceId) ?? services[0])?.interfaces ?? [];

  async function create(form: FormValues): Promise<void> {
    const kind = (form.text('kind') || 'layout') as Input<'createStyle'>['kind'];
    const file = await call('createStyle', { kind, name: form.text('name'), ownerId: form.text('ownerId') });
    router.push(designHref(file));
  }

  return (
    <FormDialog title={title} label={t('Add')} onClose={onClose} submit={create}>
      <TextField name="name" label={t('Name')} required />
      {themes ? (
        <SelectField name="ownerId" label={t('Theme')} options={themes} />
      ) : (
        <>
          <SelectField label={t('Service')} options={services} onChange={({ target }) => setServiceId(target.value)} />
          <SelectField
            name="ownerId"
            label={t('Interface')}
            options={interfaces.filter(({ kind }) => !kind.startsWith('admin'))}
            required
          />
          <SelectField name="kind" label={t('Written as')} options={optionsOf(styleKinds(t))} />
        </>
      )}
    </FormDialog>
  );
}
