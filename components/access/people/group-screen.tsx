'use client';

import type { ReactNode } from 'react';
import { ScreenHeading } from '@/components/admin/screen-heading';
import { call, type Output, useOperation } from '@/components/kit/calls';
import { ConfirmRemoval, useDialog } from '@/components/kit/dialogs';
import { TextArea, TextField } from '@/components/kit/fields';
import { Form, type FormValues } from '@/components/kit/form';
import { ActionMenu } from '@/components/kit/menu';
import { NameWithNote, useNode } from '@/components/kit/names';
import { PrincipalPicker } from '@/components/kit/picker';
import { Card, Loaded } from '@/components/kit/screen';
import { List } from '@/components/kit/table';
import { runAction } from '@/components/kit/toasts';
import { useRedirectAfter } from '@/components/kit/use-redirect-after';
import { useTranslate } from '@/components/ui/language';

function readGroup(form: FormValues): { name: string; externalNames: string[] } {
  return { name: form.text('name'), externalNames: form.list('externalNames', /\n/) };
}

export function GroupScreen({ id }: { id: string }): ReactNode {
  return <Loaded from={useOperation('getGroup', { id })}>{(group) => <Group group={group} />}</Loaded>;
}

function Group({ group }: { group: Output<'getGroup'> }): ReactNode {
  const t = useTranslate();
  const { id, name, channelId } = group;
  const channel = useNode(channelId ?? undefined).data;
  const parent = channelId
    ? { label: channel?.name ?? t('Channel'), href: `/admin/site/${channelId}?tab=access` }
    : { label: t('Groups'), href: '/admin/people?tab=groups' };
  const [dialog, openDialog, dialogProps] = useDialog();
  const leave = useRedirectAfter(parent.href);
  const addMember = (memberId: string): Promise<unknown> => call('addMember', { id, memberId });
  const removeDialog = (
    <ConfirmRemoval {...dialogProps} name={name} submit={() => leave(call('deleteGroup', { id }))}>
      {t('Its members stay, and lose what the group gave them.')}
    </ConfirmRemoval>
  );
  return (
    <>
      <ScreenHeading title={name} parent={parent}>
        {!group.isBuiltIn && (
          <ActionMenu
            label={t('More actions')}
            actions={[{ label: t('Remove'), isDanger: true, run: () => openDialog(removeDialog) }]}
          />
        )}
      </ScreenHeading>
      <Card title={t('Members')} note={group.isAutomatic ? t('People belong to this group by themselves.') : undefined}>
        {!group.isAutomatic && (
          <>
            <PrincipalPicker
              label={t('Add a person or a group')}
              targetId={channelId ?? undefined}
              isAdder
              onPick={(member) => member && runAction(addMember(member.id), t('Added.'))}
            />
            <List
              of="listMembers"
              input={{ id }}
              label={t('Members')}
              empty={t('It has no members yet.')}
              columns={[
                [t('Name'), (member) => <NameWithNote of={member} />],
                [
                  t('Type'),
                  ({ kind, isMapped }) => {
                    if (kind === 'group') return t('Group');
                    return isMapped ? t('User, by an external name') : t('User');
                  },
                ],
              ]}
              actions={({ id: memberId, name: member }) => {
                const run = (): void =>
                  runAction(call('removeMember', { id, memberId }), t('Removed.'), () => addMember(memberId));
                return (
                  <ActionMenu
                    label={t('Actions for {0}', member)}
                    actions={[{ label: t('Remove'), isDanger: true, run }]}
                  />
                );
              }}
            />
          </>
        )}
      </Card>
      <Card title={t('Group')}>
        <Form revision={group.revision} submit={(form) => call('updateGroup', { id, ...form.changes(readGroup) })}>
          <TextField name="name" label={t('Name')} defaultValue={name} required />
          {!group.isAutomatic && (
            <TextArea
              name="externalNames"
              label={t('External names')}
              hint={t('One on each line: groups of LDAP or OpenID Connect whose members join when they sign in.')}
              defaultValue={group.externalNames.join('\n')}
            />
          )}
        </Form>
      </Card>
      {dialog}
    </>
  );
}
