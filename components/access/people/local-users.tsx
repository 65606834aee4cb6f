'use client';

import type { ReactNode } from 'react';
import { ALL_ITEMS, call, type Item, type Output, useOperation } from '@/components/kit/calls';
import { ConfirmRemoval, type DialogProps, FormDialog, useDialog } from '@/components/kit/dialogs';
import { TextField } from '@/components/kit/fields';
import type { FormValues } from '@/components/kit/form';
import { ActionMenu } from '@/components/kit/menu';
import { Badge, Card, Loaded } from '@/components/kit/screen';
import { List } from '@/components/kit/table';
import { runAction } from '@/components/kit/toasts';
import { useTranslate } from '@/components/ui/language';
import { IssuedLink } from './link-delivery';
import { LocalUserFields, readLocalUser } from './local-user-fields';
import { SignInState } from './users';

type User = Item<'listLocalUsers'>;
type Setting = Output<'getLocalPrefix'>;

export function LocalUsers({ channelId }: { channelId: string }): ReactNode {
  return (
    <Loaded from={useOperation('getLocalPrefix', { id: channelId })}>
      {(setting) =>
        setting.prefix ? <UsersCard setting={setting} prefix={setting.prefix} /> : <OffCard setting={setting} />
      }
    </Loaded>
  );
}

function PrefixDialog({ setting: { id, prefix, revision }, onClose }: DialogProps & { setting: Setting }): ReactNode {
  const t = useTranslate();
  return (
    <FormDialog
      onClose={onClose}
      title={prefix ? t('Change the prefix') : t('Allow local users')}
      revision={revision}
      submit={(form) => call('updateLocalPrefix', { id, prefix: form.orNull('prefix'), revision: form.revision })}
    >
      <p className="text-sm text-muted">
        {prefix
          ? t('A new prefix changes the user name of every local user. Without one, the channel has none.')
          : t('The channel’s managers can then let people in. Each of them sees all that is open to registered users.')}
      </p>
      <TextField
        name="prefix"
        label={t('Prefix')}
        hint={t('User names begin with it and a dot, as in school.ana.')}
        defaultValue={prefix ?? ''}
        autoCapitalize="none"
        required={!prefix}
      />
    </FormDialog>
  );
}

function OffCard({ setting }: { setting: Setting }): ReactNode {
  const t = useTranslate();
  const [dialog, openDialog, dialogProps] = useDialog();
  const allowButton = (
    <button className="lum-button" onClick={() => openDialog(<PrefixDialog {...dialogProps} setting={setting} />)}>
      {t('Allow local users')}
    </button>
  );
  return (
    <Card
      title={t('Local users')}
      note={t('People with an account of this channel’s own, whom its managers look after.')}
      actions={setting.canChange && allowButton}
    >
      {!setting.canChange && <p className="studio-empty">{t('An administrator can allow them here.')}</p>}
      {dialog}
    </Card>
  );
}

function UsersCard({ setting, prefix }: { setting: Setting; prefix: string }): ReactNode {
  const t = useTranslate();
  const { id: channelId } = setting;
  const [dialog, openDialog, dialogProps] = useDialog();
  const groups = useOperation('listGroups', { channelId, ...ALL_ITEMS }).data?.items;
  const groupNamesOf = ({ groupIds }: User): string =>
    (groups ?? []).flatMap(({ id, name }) => (groupIds.includes(id) ? name : [])).join(', ');

  async function sendLink(user: User): Promise<void> {
    const link = await call('sendLocalUserLink', { id: user.id });
    openDialog(<IssuedLink {...dialogProps} user={user} link={link} isLocal />);
  }
  async function add(form: FormValues): Promise<void> {
    const user = await call('createLocalUser', { id: channelId, ...readLocalUser(form) });
    dialogProps.onClose();
    if (!user.hasPassword) runAction(sendLink(user));
  }
  const addDialog = (
    <FormDialog {...dialogProps} title={t('New local user')} label={t('Add')} submit={add} onDone={() => undefined}>
      <LocalUserFields prefix={prefix} groups={groups} />
    </FormDialog>
  );
  const editDialog = (user: User): ReactNode => (
    <FormDialog
      {...dialogProps}
      title={user.name}
      revision={user.revision}
      submit={(form) => call('updateLocalUser', { id: user.id, ...form.changes(readLocalUser) })}
    >
      <LocalUserFields prefix={prefix} groups={groups} user={user} />
    </FormDialog>
  );
  const removeDialog = ({ id, name }: User): ReactNode => (
    <ConfirmRemoval {...dialogProps} name={name} submit={() => call('deleteLocalUser', { id })}>
      {t('Their sessions and tokens end. What they wrote stays.')}
    </ConfirmRemoval>
  );
  function toggle({ id, name, isDisabled }: User): void {
    const text = isDisabled ? t('{0} can sign in again.', name) : t('{0} can no longer sign in.', name);
    const undo = (): Promise<unknown> => call('updateLocalUser', { id, isDisabled });
    runAction(call('updateLocalUser', { id, isDisabled: !isDisabled }), text, undo);
  }
  const actionsFor = (user: User): ReactNode => (
    <ActionMenu
      label={t('Actions for {0}', user.name)}
      actions={[
        { label: t('Edit'), run: () => openDialog(editDialog(user)) },
        !user.isDisabled && {
          label: user.hasPassword ? t('Reset the password') : t('Invite'),
          run: () => runAction(sendLink(user)),
        },
        { label: user.isDisabled ? t('Enable') : t('Disable'), run: () => toggle(user) },
        { label: t('Remove'), isDanger: true, run: () => openDialog(removeDialog(user)) },
      ]}
    />
  );
  const changePrefix = {
    label: t('Change the prefix'),
    run: () => openDialog(<PrefixDialog {...dialogProps} setting={setting} />),
  };

  return (
    <Card
      title={t('Local users')}
      note={t('People with an account of this channel’s own, whom its managers look after.')}
      actions={
        <div className="studio-buttons">
          <button className="lum-button" disabled={!groups} onClick={() => openDialog(addDialog)}>
            {t('New local user')}
          </button>
          <ActionMenu label={t('Settings of local users')} actions={[setting.canChange && changePrefix]} />
        </div>
      }
    >
      <List
        of="listLocalUsers"
        input={{ id: channelId }}
        label={t('Local users')}
        search={t('Find a user')}
        empty={t('This channel has no users of its own yet.')}
        columns={[
          [t('Name'), (user) => <NameAndLock user={user} />],
          [t('User name'), ({ login }) => login],
          [t('Groups'), groupNamesOf],
          [t('Signs in'), (user) => <SignInState user={user} />],
        ]}
        actions={(user) => !user.lock && groups && actionsFor(user)}
      />
      {dialog}
    </Card>
  );
}

function NameAndLock({ user: { name, email, lock } }: { user: User }): ReactNode {
  const t = useTranslate();
  return (
    <div className="wrap-anywhere">
      {name} {lock === 'self' && <Badge>{t('You')}</Badge>}
      {email && <div className="text-xs font-normal text-muted">{email}</div>}
      {lock === 'otherRights' && (
        <div className="text-xs font-normal text-muted">
          {t('Has rights elsewhere. Ask an administrator for changes.')}
        </div>
      )}
    </div>
  );
}
