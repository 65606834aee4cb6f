'use client';

import { useState, type ReactNode } from 'react';
import { useTranslate } from '@/components/ui/language';
import { call, callWithFile, useOperation, type Output } from '@/components/kit/calls';
import { Confirm, FileDialog, useDialog } from '@/components/kit/dialogs';
import { asOptions, SelectField } from '@/components/kit/fields';
import { Age, Card, Loaded } from '@/components/kit/screen';
import { act, toast } from '@/components/kit/toasts';
import { ExportCard } from './export-card';
import { ImportForm } from './import-form';

const FOLDER = '/';

export function TransferTab({ id }: { id: string }): ReactNode {
  return (
    <Loaded from={useOperation('listExportedFiles', { channelId: id })}>
      {(files) => (
        <>
          <ImportCard channelId={id} {...files} />
          {files.isAdministrator && <LastImport />}
          <ExportCard id={id} isAdministrator={files.isAdministrator} />
        </>
      )}
    </Loaded>
  );
}

function ImportCard({
  channelId,
  items,
  isAdministrator,
}: Output<'listExportedFiles'> & { channelId: string }): ReactNode {
  const t = useTranslate();
  const [dialog, open, closing] = useDialog();
  const [chosen, choose] = useState('');
  const file = chosen === FOLDER ? undefined : chosen;
  const found = useOperation('listImportChoices', chosen ? { channelId, file } : undefined, {
    revalidateOnFocus: false,
  });
  const uploading = (
    <FileDialog
      {...closing}
      title={t('Upload a file')}
      label={t('Upload')}
      accept=".lec,.xml"
      hint={t('A .lec from Portico, or an export of WordPress.')}
      submit={(given) => callWithFile('uploadExportedFile', { name: given.name }, given).then(() => choose(given.name))}
    />
  );
  const folder = isAdministrator ? [{ id: FOLDER, name: t('The server’s structure folder') }] : [];
  const actions = (
    <div className="studio-buttons">
      {file && (
        <button
          className="lum-button"
          onClick={() => {
            choose('');
            act(call('deleteExportedFile', { name: file }), t('Removed.'));
          }}
        >
          {t('Remove the file')}
        </button>
      )}
      <button className="lum-button" onClick={() => open(uploading)}>
        {t('Upload a file')}
      </button>
    </div>
  );
  return (
    <Card
      title={t('Import')}
      note={t('You see the plan first. Then all of it is done, or nothing.')}
      actions={isAdministrator && actions}
    >
      <SelectField
        label={t('From')}
        none={t('Choose a file')}
        options={[...asOptions(items.map(({ name }) => name)), ...folder]}
        value={chosen}
        onChange={({ target }) => choose(target.value)}
      />
      {chosen && (
        <Loaded from={found}>
          {(data) => <ImportForm key={chosen} channelId={channelId} file={file} found={data} />}
        </Loaded>
      )}
      {dialog}
    </Card>
  );
}

function LastImport(): ReactNode {
  const t = useTranslate();
  const [dialog, open, closing] = useDialog();
  const last = useOperation('getLastImport', {}).data?.last;
  if (!last) return null;
  const undoing = (
    <Confirm
      {...closing}
      title={t('Undo the last import')}
      label={t('Undo')}
      submit={() => call('undoImport', {}).then(() => toast({ text: t('The import is undone.') }))}
    >
      {t('What it added is deleted, and what it changed or removed comes back.')}
    </Confirm>
  );
  const undo = (
    <button className="lum-button" onClick={() => open(undoing)}>
      {t('Undo')}
    </button>
  );
  return (
    <Card title={t('Last import, into any channel')} actions={undo}>
      <p className="text-sm wrap-anywhere">
        {last.name} · <Age iso={last.at} />
      </p>
      {dialog}
    </Card>
  );
}
