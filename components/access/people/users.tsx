'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { call, type Item, useOperation } from '@/components/kit/calls';
import { FormDialog, useDialog } from '@/components/kit/dialogs';
import { optionsOf, SelectField, TextField } from '@/components/kit/fields';
import type { FormValues } from '@/components/kit/form';
import { PrincipalsField } from '@/components/kit/principals-field';
import { Badge, Card, StudioLink } from '@/components/kit/screen';
import { List } from '@/components/kit/table';
import { useAskedDialog } from '@/components/kit/use-asked-dialog';
import { useTranslate } from '@/components/ui/language';

type User = Item<'listUsers'>;

export function Users(): ReactNode {
  const t = useTranslate();
  const router = useRouter();
  const [dialog, openDialog, dialogProps] = useDialog();
  async function add(form: FormValues): Promise<void> {
    const { id } = await call('createUser', { ...readUser(form), groupIds: form.all('groupIds') });
    router.push(`/admin/people/users/${id}`);
  }
  const addDialog = (
    <FormDialog {...dialogProps} title={t('New user')} label={t('Add')} submit={add}>
      <UserFields />
      <PrincipalsField name="groupIds" isAnyGroup label={t('Groups')} />
    </FormDialog>
  );
  useAskedDialog('new-user', () => openDialog(addDialog));
  return (
    <Card
      title={t('Users')}
      actions={
        <button className="lum-button lum-primary" onClick={() => openDialog(addDialog)}>
          {t('New user')}
        </button>
      }
    >
      <List
        of="listUsers"
        input={{}}
        label={t('Users')}
        search={t('Find a user')}
        columns={[
          [t('Name'), ({ id, name }) => <StudioLink href={`/admin/people/users/${id}`}>{name}</StudioLink>],
          [t('User name'), ({ login }) => login],
          [t('Email'), ({ email }) => email],
          [t('Belongs to'), ({ channel }) => channel ?? t('The whole portal')],
          [t('Signs in'), (user) => <SignInState user={user} />],
        ]}
      />
      {dialog}
    </Card>
  );
}

type SigningIn = Pick<User, 'isDisabled' | 'hasPassword'> & Partial<Pick<User, 'source'>>;

export function SignInState({ user: { isDisabled, source = 'local', hasPassword } }: { user: SigningIn }): ReactNode {
  const t = useTranslate();
  if (isDisabled) return <Badge tone="bad">{t('Disabled')}</Badge>;
  if (source !== 'local') return <Badge>{source === 'oidc' ? 'OpenID Connect' : t('Directory')}</Badge>;
  return hasPassword ? <Badge>{t('Password')}</Badge> : <Badge tone="warn">{t('No password yet')}</Badge>;
}

export function UserFields({ user }: { user?: User }): ReactNode {
  const t = useTranslate();
  const usable = useOperation('listUserSources', {}).data?.sources;
  const offersDirectory = user?.source === 'directory' || usable?.includes('directory');
  return (
    <>
      <TextField name="name" label={t('Name')} defaultValue={user?.name} required />
      <TextField name="login" label={t('User name')} defaultValue={user?.login} required />
      <TextField name="email" type="email" label={t('Email')} defaultValue={user?.email ?? ''} />
      {user?.source !== 'oidc' && (
        <div className="grid max-w-xl gap-4 sm:grid-cols-2">
          {offersDirectory && (
            <SelectField
              name="source"
              label={t('Signs in')}
              options={optionsOf({ local: t('With a password'), directory: t('Through the directory') })}
              hint={
                user?.hasPassword ? t('The directory takes the place of the password, which is erased.') : undefined
              }
              defaultValue={user?.source}
            />
          )}
          <TextField
            name="password"
            type="password"
            autoComplete="new-password"
            label={user ? t('New password') : t('Password')}
            hint={t('Or leave it, and send a link.')}
          />
        </div>
      )}
    </>
  );
}

export function readUser(
  form: FormValues,
): Pick<User, 'name' | 'login' | 'email'> & { source?: 'local'; password?: string } {
  return {
    name: form.text('name'),
    login: form.text('login'),
    email: form.orNull('email'),
    source: (form.text('source') as 'local') || undefined,
    password: form.text('password') || undefined,
  };
}
