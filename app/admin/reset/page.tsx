import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Doorway, DoorwayLink } from '@/components/admin/doorway';
import { Field, Form, FormResult, Submit } from '@/components/ui/form';
import { readSettings } from '@/lib/platform';
import { askForReset } from '../account-actions';

export const metadata: Metadata = { title: 'Reset your password' };

export default function Reset(): ReactNode {
  const back = <DoorwayLink href="/admin/sign-in">Back to sign in</DoorwayLink>;
  if (!readSettings().smtpUrl) {
    return (
      <Doorway title="Reset your password" text="This portal sends no mail. Ask an administrator for a link.">
        {back}
      </Doorway>
    );
  }
  return (
    <Doorway title="Reset your password" text="We will mail you a link to choose a new one.">
      <Form action={askForReset}>
        <FormResult />
        <Field name="login" label="User name or mail address" autoComplete="username" autoCapitalize="none" />
        <Submit>Send link</Submit>
        {back}
      </Form>
    </Doorway>
  );
}
