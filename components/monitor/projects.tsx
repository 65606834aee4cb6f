'use client';

import type { ReactNode } from 'react';
import { call, type Item } from '@/components/kit/calls';
import { ConfirmRemoval, type DialogProps, FormDialog, useDialog } from '@/components/kit/dialogs';
import { TextField } from '@/components/kit/fields';
import type { FormValues } from '@/components/kit/form';
import { ActionMenu } from '@/components/kit/menu';
import { NodeName, useNode } from '@/components/kit/names';
import { NodePicker } from '@/components/kit/picker';
import { Card } from '@/components/kit/screen';
import { List } from '@/components/kit/table';
import { useTranslate } from '@/components/ui/language';

type Project = Item<'listProjects'>;

export function Projects(): ReactNode {
  const t = useTranslate();
  const [dialog, openDialog, dialogProps] = useDialog();
  const removeDialog = ({ id, name }: Project): ReactNode => (
    <ConfirmRemoval {...dialogProps} name={name} submit={() => call('deleteProject', { id })}>
      {t('What is already stored keeps its id.')}
    </ConfirmRemoval>
  );
  return (
    <Card
      title={t('Projects')}
      note={t('Each occurrence gets the id of the nearest project at or above its channel.')}
      actions={
        <button className="lum-button" onClick={() => openDialog(<ProjectDialog {...dialogProps} />)}>
          {t('New project')}
        </button>
      }
    >
      <List
        of="listProjects"
        input={{}}
        label={t('Projects')}
        empty={t('There are no projects.')}
        columns={[
          [t('Name'), ({ name }) => name],
          [t('Channel'), ({ channelId }) => <NodeName id={channelId} />],
          [t('Id'), ({ id }) => <span className="text-muted">{id}</span>],
        ]}
        actions={(project) => (
          <ActionMenu
            label={t('Actions for {0}', project.name)}
            actions={[
              { label: t('Edit'), run: () => openDialog(<ProjectDialog {...dialogProps} project={project} />) },
              { label: t('Remove'), isDanger: true, run: () => openDialog(removeDialog(project)) },
            ]}
          />
        )}
      />
      {dialog}
    </Card>
  );
}

function readProject(form: FormValues): Pick<Project, 'name' | 'channelId'> {
  return { name: form.text('name'), channelId: form.text('channelId') };
}

function ProjectDialog({ project, onClose }: DialogProps & { project?: Project }): ReactNode {
  const t = useTranslate();
  const channel = useNode(project?.channelId);
  function save(form: FormValues): Promise<unknown> {
    return project
      ? call('updateProject', { id: project.id, ...form.changes(readProject) })
      : call('createProject', readProject(form));
  }
  if (channel.isLoading) return null;
  return (
    <FormDialog title={project?.name ?? t('New project')} onClose={onClose} revision={project?.revision} submit={save}>
      <TextField name="name" label={t('Name')} defaultValue={project?.name} required />
      <NodePicker kind="channel" name="channelId" label={t('Channel')} defaultValue={channel.data} isRequired />
    </FormDialog>
  );
}
