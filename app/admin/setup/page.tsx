import type { ReactNode } from 'react';
import { NewPassword } from '@/components/access/password-changer';
import { titled, translate } from '@/components/admin/translate';
import { SignInScreen, SignInScreenLink } from '@/components/sign-in/sign-in-screen';
import { Field, Form, Submit } from '@/components/ui/form';
import { run } from '@/lib/entry/portal';
import { checkSetupKey } from '@/lib/model/access';
import { completeSetup } from '../account-actions';

export const generateMetadata = titled('Set up');

export default async function Setup({
  searchParams,
}: {
  searchParams: Promise<{ key?: unknown }>;
}): Promise<ReactNode> {
  const t = await translate();
  const query = await searchParams;
  const key = encodeURIComponent(String(query.key));
  const isUsable = await run(checkSetupKey, { key });
  if (!isUsable) {
    return (
      <SignInScreen
        title={t('This link no longer works')}
        text={t('It works once, and each start prints a new one until there is an administrator.')}
      >
        <SignInScreenLink href="/admin/sign-in">{t('Sign in')}</SignInScreenLink>
      </SignInScreen>
    );
  }
  return (
    <SignInScreen title={t('Create the first administrator')} text={t('This account can do everything in the portal.')}>
      <Form action={completeSetup}>
        <input type="hidden" name="key" value={key} />
        <Field name="name" label={t('Your name')} autoComplete="name" />
        <Field name="login" label={t('User name')} autoComplete="username" autoCapitalize="none" defaultValue="admin" />
        <Field
          name="email"
          label={t('Mail address (optional)')}
          type="email"
          autoComplete="email"
          required={false}
          hint={t('Without one, you cannot reset a forgotten password.')}
        />
        <NewPassword label={t('Password')} />
        <Submit>{t('Create account')}</Submit>
      </Form>
    </SignInScreen>
  );
}
