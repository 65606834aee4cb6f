'use client';

import type { ReactNode } from 'react';
import { call, callWithFile, type Item } from '@/components/kit/calls';
import { ConfirmRemoval, FileDialog, useDialog } from '@/components/kit/dialogs';
import { ActionMenu } from '@/components/kit/menu';
import { Badge, Card, Details } from '@/components/kit/screen';
import { List } from '@/components/kit/table';
import { toast } from '@/components/kit/toasts';
import { useLanguage, useTranslate } from '@/components/ui/language';

export function Services(): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const [dialog, openDialog, dialogProps] = useDialog();
  const origins = {
    builtIn: t('Built in'),
    installed: t('Installed'),
    built: t('Made in the admin'),
    dataFolder: t('Data folder'),
  };

  async function install(file: File): Promise<void> {
    const { id } = await callWithFile('installFolder', { name: file.name }, file);
    toast({ text: t('{0} is installed.', id) });
  }
  const installDialog = (
    <FileDialog
      {...dialogProps}
      title={t('Install from a zip')}
      label={t('Install')}
      accept=".zip"
      hint={t(
        'A zip of a service, a theme or a workflow, of up to 25 MB. Its code runs with all the server’s rights, so install only what you trust.',
      )}
      submit={install}
    />
  );
  const removeDialog = ({ id, name }: Item<'listFolders'>): ReactNode => (
    <ConfirmRemoval {...dialogProps} name={name} submit={() => call('uninstallFolder', { id })}>
      {t('To have it back, you will need its zip.')}
    </ConfirmRemoval>
  );
  return (
    <Card
      title={t('Services, themes and workflows')}
      actions={
        <button className="lum-button" onClick={() => openDialog(installDialog)}>
          {t('Install from a zip')}
        </button>
      }
    >
      <List
        of="listFolders"
        input={{ language }}
        label={t('Services')}
        columns={[
          [t('Name'), (folder) => <Folder folder={folder} />],
          [t('Origin'), ({ origin }) => <span className="whitespace-nowrap">{origins[origin]}</span>],
          [t('Instances'), ({ instances }) => instances || null],
        ]}
        actions={(folder) =>
          folder.origin === 'installed' && (
            <ActionMenu
              label={t('Actions for {0}', folder.name)}
              actions={[{ label: t('Remove'), isDanger: true, run: () => openDialog(removeDialog(folder)) }]}
            />
          )
        }
      />
      {dialog}
    </Card>
  );
}

function Folder({ folder: { id, name, problems } }: { folder: Item<'listFolders'> }): ReactNode {
  const t = useTranslate();
  const isBroken = problems.some(({ severity }) => severity === 'error');
  const summary = isBroken ? (
    <Badge tone="bad">{t('Broken')}</Badge>
  ) : (
    <Badge tone="warn">{t('Warnings: {0}', problems.length)}</Badge>
  );
  return (
    <div className="grid grid-cols-1 gap-1.5">
      <p>
        <span className="mr-2 font-medium">{name}</span> {id !== name && <span className="text-muted">{id}</span>}
      </p>
      {problems.length > 0 && (
        <Details summary={summary} isOpen={isBroken}>
          {problems.map(({ message }) => message).join('\n')}
        </Details>
      )}
    </div>
  );
}
