import type { ReactNode } from 'react';
import { titled, translate } from '@/components/admin/translate';
import { SignInScreen, SignInScreenLink } from '@/components/sign-in/sign-in-screen';
import { Field, Form, FormResult, Submit } from '@/components/ui/form';
import { readSettings } from '@/lib/base/platform';
import { askForReset } from '../account-actions';

export const generateMetadata = titled('Reset your password');

export default async function Reset(): Promise<ReactNode> {
  const t = await translate();
  const back = <SignInScreenLink href="/admin/sign-in">{t('Back to sign in')}</SignInScreenLink>;
  if (!readSettings().smtpUrl) {
    return (
      <SignInScreen
        title={t('Reset your password')}
        text={t('This portal sends no mail. Ask an administrator for a link.')}
      >
        {back}
      </SignInScreen>
    );
  }
  return (
    <SignInScreen title={t('Reset your password')} text={t('We will mail you a link to choose a new one.')}>
      <Form action={askForReset}>
        <FormResult />
        <Field name="login" label={t('User name or mail address')} autoComplete="username" autoCapitalize="none" />
        <Submit>{t('Send link')}</Submit>
        {back}
      </Form>
    </SignInScreen>
  );
}
