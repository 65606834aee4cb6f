import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Doorway, DoorwayLink } from '@/components/admin/doorway';
import { NewPassword } from '@/components/admin/password-changer';
import { Form, Submit } from '@/components/ui/form';
import { checkAccountLink } from '@/lib/access';
import { run } from '@/lib/portal';
import { choosePassword } from '../account-actions';

export const metadata: Metadata = { title: 'Choose a password' };

export default async function Password({
  searchParams,
}: {
  searchParams: Promise<{ key?: unknown }>;
}): Promise<ReactNode> {
  const key = encodeURIComponent(String((await searchParams).key));
  const login = await run(checkAccountLink, { key });
  if (!login) {
    return (
      <Doorway title="This link no longer works" text="It was used, has expired, or was replaced by a newer one.">
        <DoorwayLink href="/admin/reset">Get a new link</DoorwayLink>
      </Doorway>
    );
  }
  return (
    <Doorway title="Choose a password" text={`Your user name is ${login}.`}>
      <Form action={choosePassword}>
        <input type="hidden" name="key" value={key} />
        <input hidden readOnly autoComplete="username" value={login} />
        <NewPassword label="Password" />
        <Submit>Save and sign in</Submit>
      </Form>
    </Doorway>
  );
}
