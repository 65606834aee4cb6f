'use client';

import type { ReactNode } from 'react';
import { ScreenHeading } from '@/components/admin/screen-heading';
import { call, type Input, type Output, useOperation } from '@/components/kit/calls';
import { ConfirmRemoval, FormDialog, Secret, useDialog } from '@/components/kit/dialogs';
import { Check, SelectField, TextField } from '@/components/kit/fields';
import { Form, type FormValues } from '@/components/kit/form';
import { ActionMenu } from '@/components/kit/menu';
import { GroupPicker } from '@/components/kit/picker';
import { Card, Loaded, StudioLink } from '@/components/kit/screen';
import { List } from '@/components/kit/table';
import { runAction } from '@/components/kit/toasts';
import { useRedirectAfter } from '@/components/kit/use-redirect-after';
import { LocalTime, useTranslate } from '@/components/ui/language';
import { readTokenLimits, tokenChoices } from '../token-choices';
import { LastUse, TokenLimits } from '../token-facts';
import { AuditTrail } from './audit-trail';
import { IssuedLink } from './link-delivery';
import { readUser, SignInState, UserFields } from './users';

function readAccount(form: FormValues): Omit<Input<'updateUser'>, 'id'> {
  return { ...readUser(form), isDisabled: form.isOn('isDisabled') };
}

export function UserScreen({ id }: { id: string }): ReactNode {
  const t = useTranslate();
  return (
    <Loaded from={useOperation('getUser', { id })}>
      {(user) => (
        <>
          <UserHeading user={user} />
          {user.channelId && <ChannelCard user={user} />}
          <Card title={t('Account')}>
            <Form revision={user.revision} submit={(form) => call('updateUser', { id, ...form.changes(readAccount) })}>
              <UserFields user={user} />
              <Check
                name="isDisabled"
                label={t('Disabled')}
                hint={t('It ends their sessions at once.')}
                defaultChecked={user.isDisabled}
              />
            </Form>
          </Card>
          <Card title={t('Groups')} note={t('With those that they belong to through another group.')}>
            <ul className="flex flex-wrap gap-x-5 gap-y-2 text-sm empty:hidden">
              {user.groups.map((group) => (
                <li key={group.id}>
                  <StudioLink href={`/admin/people/groups/${group.id}`}>{group.name}</StudioLink>
                </li>
              ))}
            </ul>
            <GroupPicker
              label={t('Add to a group')}
              isAdder
              onPick={(group) => group && runAction(call('addMember', { id: group.id, memberId: id }), t('Added.'))}
            />
          </Card>
          <Tokens userId={id} />
          <AuditTrail actorId={id} />
        </>
      )}
    </Loaded>
  );
}

function UserHeading({ user }: { user: Output<'getUser'> }): ReactNode {
  const t = useTranslate();
  const { id, name } = user;
  const leave = useRedirectAfter('/admin/people');
  const [dialog, openDialog, dialogProps] = useDialog();
  async function sendLink(): Promise<void> {
    const link = await call('sendAccountLink', { id });
    openDialog(<IssuedLink {...dialogProps} user={user} link={link} />);
  }
  const removeDialog = (
    <ConfirmRemoval {...dialogProps} name={name} submit={() => leave(call('deleteUser', { id }))}>
      {t('Their sessions and tokens end. What they wrote stays.')}
    </ConfirmRemoval>
  );
  return (
    <ScreenHeading title={name} parent={{ label: t('Users'), href: '/admin/people' }}>
      <div className="studio-buttons">
        <SignInState user={user} />
        {user.source === 'local' && !user.isDisabled && (
          <button className="lum-button" onClick={() => runAction(sendLink())}>
            {user.hasPassword ? t('Reset the password') : t('Invite')}
          </button>
        )}
        <ActionMenu
          label={t('More actions')}
          actions={[{ label: t('Remove'), isDanger: true, run: () => openDialog(removeDialog) }]}
        />
      </div>
      {dialog}
    </ScreenHeading>
  );
}

function ChannelCard({ user: { id, name, email, channelId, channel } }: { user: Output<'getUser'> }): ReactNode {
  const t = useTranslate();
  const [dialog, openDialog, dialogProps] = useDialog();
  const globalDialog = (
    <FormDialog
      {...dialogProps}
      title={t('Make {0} a global user?', name)}
      label={t('Make global')}
      submit={(form) => call('updateUser', { id, channelId: null, email: form.orNull('email') })}
    >
      <p className="text-sm text-muted">
        {t('Only administrators will then run this account. Its password and tokens end, so invite them again.')}
      </p>
      <TextField
        name="email"
        type="email"
        label={t('Email')}
        hint={t('A manager may have chosen it. Check that it is their own.')}
        defaultValue={email ?? ''}
      />
    </FormDialog>
  );
  return (
    <Card
      title={t('Local user')}
      note={t('The channel’s managers run this account, unless it has rights beyond what they manage.')}
      actions={
        <button className="lum-button" onClick={() => openDialog(globalDialog)}>
          {t('Make global')}
        </button>
      }
    >
      <p className="text-sm">
        {t('Belongs to')} <StudioLink href={`/admin/site/${channelId}?tab=access`}>{channel}</StudioLink>
      </p>
      {dialog}
    </Card>
  );
}

function LimitFields(): ReactNode {
  const t = useTranslate();
  return (
    <Loaded from={useOperation('listTokenChannels', {})}>
      {({ items }) => tokenChoices(t, items).map((choice) => <SelectField key={choice.name} {...choice} />)}
    </Loaded>
  );
}

function Tokens({ userId }: { userId: string }): ReactNode {
  const t = useTranslate();
  const [dialog, openDialog, dialogProps] = useDialog();
  async function issue(form: FormValues): Promise<void> {
    const name = form.text('name');
    const { token } = await call('createTokenFor', { id: userId, name, ...readTokenLimits((key) => form.text(key)) });
    openDialog(<Secret {...dialogProps} title={name} note={t('Copy it now. It is not shown again.')} value={token} />);
  }
  const issueDialog = (
    <FormDialog {...dialogProps} title={t('New token')} label={t('Add')} submit={issue} onDone={() => undefined}>
      <TextField name="name" label={t('Name')} required />
      <LimitFields />
    </FormDialog>
  );
  const revokeDialog = (id: string, name: string): ReactNode => (
    <ConfirmRemoval {...dialogProps} name={name} label={t('Revoke')} submit={() => call('deleteToken', { id })}>
      {t('Programs that use this token will be refused.')}
    </ConfirmRemoval>
  );
  return (
    <Card
      title={t('API tokens')}
      actions={
        <button className="lum-button" onClick={() => openDialog(issueDialog)}>
          {t('New token')}
        </button>
      }
    >
      <List
        of="listTokens"
        input={{ userId }}
        label={t('API tokens')}
        empty={t('This user has no tokens.')}
        columns={[
          [t('Name'), ({ name }) => name],
          [t('Access'), (token) => <TokenLimits token={token} />],
          [t('Issued'), ({ createdAt }) => <LocalTime iso={createdAt} />],
          [t('Usage'), (token) => <LastUse token={token} />],
        ]}
        actions={({ id, name }) => (
          <ActionMenu
            label={t('Actions for {0}', name)}
            actions={[{ label: t('Revoke'), isDanger: true, run: () => openDialog(revokeDialog(id, name)) }]}
          />
        )}
      />
      {dialog}
    </Card>
  );
}
