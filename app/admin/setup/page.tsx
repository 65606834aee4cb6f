import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Doorway, DoorwayLink } from '@/components/admin/doorway';
import { NewPassword } from '@/components/admin/password-changer';
import { Field, Form, Submit } from '@/components/ui/form';
import { checkSetupKey } from '@/lib/access';
import { run } from '@/lib/portal';
import { completeSetup } from '../account-actions';

export const metadata: Metadata = { title: 'Set up' };

export default async function Setup({
  searchParams,
}: {
  searchParams: Promise<{ key?: unknown }>;
}): Promise<ReactNode> {
  const key = encodeURIComponent(String((await searchParams).key));
  if (!(await run(checkSetupKey, { key }))) {
    return (
      <Doorway
        title="This link no longer works"
        text="It works once, and each start prints a new one until there is an administrator."
      >
        <DoorwayLink href="/admin/sign-in">Sign in</DoorwayLink>
      </Doorway>
    );
  }
  return (
    <Doorway title="Create the first administrator" text="This account can do everything in the portal.">
      <Form action={completeSetup}>
        <input type="hidden" name="key" value={key} />
        <Field name="name" label="Your name" autoComplete="name" />
        <Field name="login" label="User name" autoComplete="username" autoCapitalize="none" defaultValue="admin" />
        <NewPassword label="Password" />
        <Submit>Create account</Submit>
      </Form>
    </Doorway>
  );
}
