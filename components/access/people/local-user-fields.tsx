'use client';

import { type ReactNode, useState } from 'react';
import type { Input, Item } from '@/components/kit/calls';
import { Checks, type Option, TextField } from '@/components/kit/fields';
import type { FormValues } from '@/components/kit/form';
import { useTranslate } from '@/components/ui/language';
import { prefixedLogin } from '@/lib/base/routing';

interface Props {
  prefix: string;
  /** The channel's own. */
  groups?: Option[];
  user?: Item<'listLocalUsers'>;
}

export function LocalUserFields({ prefix, groups = [], user }: Props): ReactNode {
  const t = useTranslate();
  const [shortLogin, setShortLogin] = useState(user?.shortLogin ?? '');
  return (
    <>
      <TextField name="name" label={t('Name')} defaultValue={user?.name} required />
      <TextField
        name="shortLogin"
        label={t('User name')}
        hint={t('They sign in as {0}', prefixedLogin(prefix, shortLogin.trim().toLowerCase() || '…'))}
        defaultValue={user?.shortLogin}
        autoCapitalize="none"
        required
        onChange={({ target }) => setShortLogin(target.value)}
      />
      <TextField name="email" type="email" label={t('Email')} defaultValue={user?.email ?? ''} />
      <TextField
        name="password"
        type="password"
        autoComplete="new-password"
        label={user ? t('New password') : t('Password')}
        hint={user ? t('Or leave it, and send a link.') : t('Leave it empty to invite them with a link.')}
      />
      {groups.length > 0 && <Checks name="groupIds" label={t('Groups')} options={groups} checked={user?.groupIds} />}
    </>
  );
}

export function readLocalUser(form: FormValues): Omit<Input<'createLocalUser'>, 'id'> {
  return {
    name: form.text('name'),
    shortLogin: form.text('shortLogin'),
    email: form.orNull('email'),
    password: form.text('password') || undefined,
    groupIds: form.all('groupIds'),
  };
}
