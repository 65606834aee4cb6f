import type { ReactNode } from 'react';
import { Doorway, DoorwayLink } from '@/components/admin/doorway';
import { Field, Form, FormResult, Submit } from '@/components/ui/form';
import { readSettings } from '@/lib/platform';
import { askForReset } from '../account-actions';
import { titled, translate } from '@/components/admin/translate';

export const generateMetadata = titled('Reset your password');

export default async function Reset(): Promise<ReactNode> {
  const t = await translate();
  const back = <DoorwayLink href="/admin/sign-in">{t('Back to sign in')}</DoorwayLink>;
  if (!readSettings().smtpUrl) {
    return (
      <Doorway title={t('Reset your password')} text={t('This portal sends no mail. Ask an administrator for a link.')}>
        {back}
      </Doorway>
    );
  }
  return (
    <Doorway title={t('Reset your password')} text={t('We will mail you a link to choose a new one.')}>
      <Form action={askForReset}>
        <FormResult />
        <Field name="login" label={t('User name or mail address')} autoComplete="username" autoCapitalize="none" />
        <Submit>{t('Send link')}</Submit>
        {back}
      </Form>
    </Doorway>
  );
}
